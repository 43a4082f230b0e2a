package dev.kalmia.internal.engine;

import java.util.Arrays;

/** An engine's saved state for each row, in pages so that no array is huge and none is copied to grow. */
public final class History {
    private static final double[] RELEASED = {};

    private final int stride;
    private final int rowsInPage;
    private final int rowCount;
    private final double[][] pages;

    /** Diffuse rows are larger, and all come first. */
    private double[][] diffuse = new double[16][];

    private int diffuseCount;

    public History(Engine engine, int rowCount) {
        this.rowCount = rowCount;
        stride = engine.savedSize(false);
        rowsInPage = Math.max(1, (1 << 14) / stride);
        pages = new double[rowCount / rowsInPage + 2][];
        Arrays.fill(pages, RELEASED);
    }

    /** Saves the state for a row. Rows come in order. */
    public void save(int row, Engine engine) {
        if (engine.savedSize() > stride) {
            if (row == diffuse.length) {
                diffuse = Arrays.copyOf(diffuse, 2 * row);
            }
            diffuse[row] = new double[engine.savedSize()];
            engine.save(diffuse[row], 0);
            diffuseCount = row + 1;
            return;
        }
        int page = row / rowsInPage;
        if (pages[page].length == 0) {
            pages[page] = new double[Math.min(rowsInPage, rowCount) * stride];
        }
        engine.save(pages[page], row % rowsInPage * stride);
    }

    public void load(int row, Engine engine) {
        if (row < diffuseCount) {
            engine.load(diffuse[row], 0);
        } else {
            engine.load(pages[row / rowsInPage], row % rowsInPage * stride);
        }
    }

    /** Lets go of the pages after a row's, for a caller that walks backward. */
    public void releaseAfter(int row) {
        pages[row / rowsInPage + 1] = RELEASED;
    }
}
