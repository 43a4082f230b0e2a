package dev.kalmia.cli.internal.run;

import dev.kalmia.io.internal.time.Time;
import java.util.List;

/** A row of a stream on its way from the input to the output. Rows compare by time, then by arrival. */
final class Row implements Comparable<Row> {
    final double[] values;
    final double[][] cells;

    /** The key and the time as they were typed, kept only if the row has to wait. */
    List<String> labels = List.of();

    Time time = Time.of(0, 0);
    long line;
    int key;
    boolean isLate;
    boolean isAnswered;

    Row(double[] values, double[][] cells) {
        this.values = values;
        this.cells = cells;
    }

    @Override
    public int compareTo(Row other) {
        int order = time.compareTo(other.time);
        return order != 0 ? order : Long.compare(line, other.line);
    }
}
