package dev.kalmia.flink.example;

import dev.kalmia.flink.KeyedFilter;
import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.io.InputStream;
import org.apache.flink.core.fs.Path;

/** The filter, and how its rows are read and written. */
record Setup<E>(KeyedFilter<E> filter, RowFormat format, CsvFiles<E> estimates, long maxDelayMillis) {
    /** Settles everything from the options and the head of the data, before the job is sent. */
    static Setup<?> of(Options options) {
        Path data = options.data();
        try (InputStream in = data.getFileSystem().open(data)) {
            return new Survey(options, RowFormat.open(in, data.getName())).setup();
        } catch (IOException problem) {
            throw Failures.reading(data.toString(), problem);
        }
    }
}
