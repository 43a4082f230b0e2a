package dev.kalmia.cli.internal.result;

import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.time.Time;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One row of the output: what was read, and each channel's cells. */
public class ResultRow {
    public final double[] values;
    public final double[][] cells;

    /** Null where the table has no key. */
    public @Nullable String key;

    public Time time = Time.of(0, 0);

    /** Writes the key and the time as they were typed. */
    public Consumer<CsvWriter> labels = csv -> {};

    public boolean isLate;

    public ResultRow(double[] values, double[][] cells) {
        this.values = values;
        this.cells = cells;
    }
}
