package dev.kalmia.bench.flink;

import dev.kalmia.flink.KeyedFilter;
import dev.kalmia.flink.internal.Loopback;
import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.flink.internal.operator.Intake;
import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/**
 * Measures readings a second through whole jobs on an embedded cluster. The jobs take turns, so that a change in the
 * machine's load falls on all alike. Takes {@code smoke} for a single short round that only shows that they run.
 */
public final class Throughput {
    private static final int ROUNDS = 5;
    private static final long HEAP_READINGS = 20L * SimulatedFleet.KEYS;
    private static final long ROCKSDB_READINGS = 4L * SimulatedFleet.KEYS;
    private static final Duration UNIT = Duration.ofSeconds(1);

    private enum Operator {
        PASS_THROUGH,
        FILTER,
        GATED_FILTER
    }

    private Throughput() {}

    public static void main(String[] arguments) throws Exception {
        boolean smoke = Arrays.asList(arguments).contains("smoke");
        System.out.println("| state backend | operator | readings a second | range | of the pass-through |");
        System.out.println("|---|---|---|---|---|");
        compare("hashmap", smoke ? SimulatedFleet.KEYS / 5 : HEAP_READINGS, smoke ? 1 : ROUNDS);
        compare("rocksdb", smoke ? SimulatedFleet.KEYS / 5 : ROCKSDB_READINGS, smoke ? 1 : ROUNDS);
        System.out.println();
        StateSize.main(arguments);
    }

    private static void compare(String backend, long readings, int rounds) throws Exception {
        for (Operator operator : Operator.values()) {
            run(backend, operator, readings / 4); // warms the JIT
        }
        double[][] rates = new double[Operator.values().length][rounds];
        for (int round = 0; round < rounds; round++) {
            int row = 0;
            for (Operator operator : Operator.values()) {
                rates[row++][round] = run(backend, operator, readings);
            }
        }
        int row = 0;
        for (Operator operator : Operator.values()) {
            double[] sorted = rates[row++];
            Arrays.sort(sorted);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %,.0f | %,.0f to %,.0f | %.2f |%n",
                    backend,
                    operator.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    sorted[rounds / 2],
                    sorted[0],
                    sorted[rounds - 1],
                    sorted[rounds / 2] / rates[0][rounds / 2]);
        }
    }

    private static double run(String backend, Operator operator, long readings) throws Exception {
        Configuration configuration = Loopback.configuration()
                .set(StateBackendOptions.STATE_BACKEND, backend)
                .set(PipelineOptions.GENERIC_TYPES, false);
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(1, configuration);
        DataStream<Long> numbers = env.fromSequence(0, readings - 1)
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Long>forGenerator(context -> new TenASecond())
                        .withTimestampAssigner((number, none) -> SimulatedFleet.time(number)));
        count(apply(operator, numbers));
        JobExecutionResult result = env.execute();
        long count = result.<Long>getAccumulatorResult("count");
        if (count != readings) {
            throw new IllegalStateException(operator + " gave " + count + " records for " + readings + " readings");
        }
        return 1e9 * (double) readings / (double) result.<Long>getAccumulatorResult("nanos");
    }

    private static DataStream<?> apply(Operator operator, DataStream<Long> numbers) {
        if (operator != Operator.PASS_THROUGH) {
            return KeyedFilter.of(SimulatedFleet.model())
                    .withTimeUnit(UNIT)
                    .withGate(operator == Operator.FILTER ? Gate.off() : Gate.at(0.999))
                    .apply(numbers, SimulatedFleet::key, SimulatedFleet::values)
                    .estimates();
        }
        FilterSpec<?> plan = FilterSpec.of(SimulatedFleet.model());
        double[] none = {};
        DataStream<Reading> readings = new Intake<Long>(
                        plan, SimulatedFleet::key, SimulatedFleet::values, number -> none)
                .chainTo(numbers, "pass");
        return Intake.byKey(readings).process(new PassThrough(plan), new RecordType<>(Reading.class));
    }

    private static <T> void count(DataStream<T> records) {
        records.flatMap(new Count<>(), Types.VOID);
    }

    /** Times from its task's opening to its end, which leaves out the cluster's start. */
    private static final class Count<T> extends RichFlatMapFunction<T, Void> {
        private static final long serialVersionUID = 1L;

        private final LongCounter count = new LongCounter();
        private long start;

        @Override
        public void open(OpenContext context) {
            getRuntimeContext().addAccumulator("count", count);
            start = System.nanoTime();
        }

        @Override
        public void flatMap(T value, Collector<Void> out) {
            count.add(1L);
        }

        @Override
        public void close() {
            getRuntimeContext().getLongCounter("nanos").add(System.nanoTime() - start);
        }
    }

    /** Goes by event time, since by the wall clock a faster job would have more readings waiting. */
    private static final class TenASecond implements WatermarkGenerator<Long> {
        @Override
        public void onEvent(Long number, long time, WatermarkOutput output) {
            if (number % (SimulatedFleet.KEYS / 10) == 0) {
                output.emitWatermark(
                        new Watermark(1000 * number / SimulatedFleet.KEYS - SimulatedFleet.MAX_DELAY_MILLIS));
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {}
    }
}
