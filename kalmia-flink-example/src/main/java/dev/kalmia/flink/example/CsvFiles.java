package dev.kalmia.flink.example;

import dev.kalmia.flink.KeyEstimate;
import dev.kalmia.flink.KeyPosition;
import dev.kalmia.flink.Rejection;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.model.Model;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;

/** Writes files that each have a header, and that appear only when Flink commits them. */
record CsvFiles<T>(List<String> header, Cells<T> cells) implements BulkWriter.Factory<T> {
    interface Cells<T> extends Serializable {
        void write(T item, CsvWriter out);
    }

    static CsvFiles<KeyEstimate> estimates(Model model) {
        List<String> header = new ArrayList<>(List.of("key", "time", "verdict"));
        for (String state : model.stateNames()) {
            header.add(state);
            header.add(state + "_sd");
        }
        return new CsvFiles<>(header, (estimate, out) -> {
            start(estimate.reading(), estimate.verdict(), out);
            for (int i = 0; i < estimate.state().size(); i++) {
                boolean known = estimate.state().isDetermined(i);
                out.number(known ? estimate.state().mean(i) : Double.NaN);
                out.number(known ? estimate.state().standardDeviation(i) : Double.NaN);
            }
        });
    }

    static CsvFiles<KeyPosition> positions() {
        List<String> header = List.of("key", "time", "verdict", "lat", "lon", "position_sd", "speed", "course");
        return new CsvFiles<>(header, (position, out) -> {
            start(position.reading(), position.verdict(), out);
            out.number(position.latitude());
            out.number(position.longitude());
            out.number(position.positionStandardDeviation());
            out.number(position.speed());
            out.number(position.course());
        });
    }

    static CsvFiles<Rejection> rejections() {
        return new CsvFiles<>(List.of("key", "time", "verdict", "reason"), (rejection, out) -> {
            start(rejection.reading(), rejection.verdict(), out);
            out.text(rejection.reason());
        });
    }

    private static void start(Reading reading, Verdict verdict, CsvWriter out) {
        out.text(reading.key());
        out.text(
                reading.time() == Long.MIN_VALUE
                        ? ""
                        : Instant.ofEpochMilli(reading.time()).toString());
        out.text(verdict.name().toLowerCase(Locale.ROOT));
    }

    FileSink<T> sink(Path folder, String prefix) {
        return FileSink.forBulkFormat(folder, this)
                .withBucketAssigner(new BasePathBucketAssigner<>())
                .withOutputFileConfig(new OutputFileConfig(prefix, ".csv"))
                .build();
    }

    @Override
    public BulkWriter<T> create(FSDataOutputStream stream) {
        CsvWriter out = new CsvWriter(stream);
        out.header(header);
        return new BulkWriter<>() {
            @Override
            public void addElement(T item) {
                cells.write(item, out);
                out.endRow();
            }

            @Override
            public void flush() {
                out.flush();
            }

            @Override
            public void finish() {
                out.flush();
            }
        };
    }
}
