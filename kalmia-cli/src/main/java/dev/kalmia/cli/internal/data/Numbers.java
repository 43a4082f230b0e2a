package dev.kalmia.cli.internal.data;

import java.util.ArrayList;
import java.util.List;

/** Rows of numbers in blocks, so that a table grows without copying and may hold more cells than an array can. */
public final class Numbers {
    private static final int SHIFT = 10;
    private static final int MASK = (1 << SHIFT) - 1;

    private final int width;
    private final List<double[]> blocks = new ArrayList<>();
    private int rows;

    /** Makes a table of zeros. Threads may then set different rows. */
    public Numbers(int rows, int width) {
        this.width = width;
        this.rows = rows;
        for (long first = 0; first < rows; first += MASK + 1) {
            blocks.add(new double[width << SHIFT]);
        }
    }

    public int width() {
        return width;
    }

    public int rowCount() {
        return rows;
    }

    public void add(double[] values) {
        if ((rows & MASK) == 0) {
            blocks.add(new double[width << SHIFT]);
        }
        write(rows++, values);
    }

    public double get(int row, int column) {
        return blocks.get(row >>> SHIFT)[(row & MASK) * width + column];
    }

    public void set(int row, int column, double value) {
        blocks.get(row >>> SHIFT)[(row & MASK) * width + column] = value;
    }

    public void read(int row, double[] values) {
        System.arraycopy(blocks.get(row >>> SHIFT), (row & MASK) * width, values, 0, width);
    }

    public void write(int row, double[] values) {
        System.arraycopy(values, 0, blocks.get(row >>> SHIFT), (row & MASK) * width, width);
    }
}
