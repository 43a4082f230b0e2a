package dev.kalmia.flink.example;

import dev.kalmia.KalmiaException;

/** One row of the file, as a Flink POJO. */
public final class CsvRow {
    /** The object. */
    public String key = "";

    /** Milliseconds since 1970. */
    public long time = Long.MIN_VALUE;

    /** What was observed. */
    public double[] values = {};

    /** The model's inputs. */
    public double[] inputs = {};

    /** Why the row could not be read; empty if it could. */
    public String problem = "";

    /** Returns a blank row. */
    public CsvRow() {}

    /** Throws for a row that could not be read, which the filter then sends aside as unusable. */
    double[] soundValues() {
        if (!problem.isEmpty()) {
            throw new KalmiaException(problem);
        }
        return values;
    }
}
