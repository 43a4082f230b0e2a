package dev.kalmia.flink.example;

import dev.kalmia.KalmiaException;
import dev.kalmia.flink.FilteredStream;
import dev.kalmia.flink.Watermarks;
import dev.kalmia.flink.internal.Loopback;
import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.enumerate.NonSplittingRecursiveEnumerator;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;

/** Filters each key of a CSV file, on the cluster of {@code flink run} or else on an embedded one. */
public final class ExampleJob {
    private static final int EMBEDDED_PARALLELISM = 2;
    private static final int MISTAKE = 2;

    private ExampleJob() {}

    /** Takes the arguments that {@code --help} lists. */
    public static void main(String[] arguments) throws Exception {
        StreamExecutionEnvironment given = StreamExecutionEnvironment.getExecutionEnvironment();
        if (!(given instanceof LocalStreamEnvironment)) {
            run(given, Options.parse(arguments));
            return;
        }
        if (arguments.length == 1 && arguments[0].equals("--help")) {
            System.out.println(Options.USAGE);
            return;
        }
        try {
            Options options = Options.parse(arguments);
            runEmbedded(options);
            System.err.println("wrote " + options.output());
        } catch (Exception failure) {
            KalmiaException mistake = ExceptionUtils.findSerializedThrowable(
                            failure, KalmiaException.class, ExampleJob.class.getClassLoader())
                    .orElseThrow(() -> failure);
            System.err.println("kalmia: " + mistake.getMessage());
            System.exit(MISTAKE);
        }
    }

    static void runEmbedded(Options options) throws Exception {
        Configuration configuration = Loopback.configuration().set(PipelineOptions.GENERIC_TYPES, false);
        run(StreamExecutionEnvironment.createLocalEnvironment(EMBEDDED_PARALLELISM, configuration), options);
    }

    private static void run(StreamExecutionEnvironment env, Options options) throws Exception {
        if (env.getConfiguration()
                .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
                .isEmpty()) {
            requireEmpty(options.output());
        }
        FilterSetup<?> setup = FilterSetup.of(options);
        WatermarkStrategy<CsvRow> watermarks = Watermarks.withMaxDelay(Duration.ofMillis(setup.maxDelayMillis()));
        // One reader, since a second would have no file, and would hold back the watermark.
        DataStream<CsvRow> rows = env.fromSource(
                        FileSource.forRecordStreamFormat(setup.format(), options.data())
                                // By default Flink passes over a name that starts with _ or a dot.
                                .setFileEnumerator(() -> new NonSplittingRecursiveEnumerator(path -> true))
                                .build(),
                        WatermarkStrategy.<CsvRow>forGenerator(
                                        context -> new AfterEachRow(watermarks.createWatermarkGenerator(context)))
                                .withTimestampAssigner((row, none) -> row.time),
                        "rows")
                .uid("rows")
                .setParallelism(1);
        filter(rows, setup, options.output());
        env.execute("Kalmia example");
    }

    private static <E> void filter(DataStream<CsvRow> rows, FilterSetup<E> setup, Path output) {
        FilteredStream<E> filtered = setup.filter().apply(rows, row -> row.key, CsvRow::soundValues, row -> row.inputs);
        filtered.estimates().sinkTo(setup.estimates().sink(output, "estimates")).uid("estimates");
        filtered.late()
                .union(filtered.unusable())
                .sinkTo(CsvFiles.rejections().sink(output, "rejected"))
                .uid("rejected");
    }

    /** Flink adds files to a folder, so a second run would mix its rows with the first's. */
    private static void requireEmpty(Path output) throws IOException {
        if (output.getFileSystem().exists(output) && output.getFileSystem().listStatus(output).length > 0) {
            throw new KalmiaException(output + " is not an empty folder; remove it, or name another");
        }
    }

    /** A generator usually emits by the wall clock, so that a file would have other late rows on each run. */
    private record AfterEachRow(WatermarkGenerator<CsvRow> periodic) implements WatermarkGenerator<CsvRow> {
        @Override
        public void onEvent(CsvRow row, long time, WatermarkOutput output) {
            if (row.problem.isEmpty()) {
                periodic.onEvent(row, time, output);
                periodic.onPeriodicEmit(output);
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {}
    }
}
