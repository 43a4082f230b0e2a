package dev.kalmia.internal.smooth;

import dev.kalmia.internal.engine.Engine;
import java.util.Arrays;

/** An engine's saved state for each row, in pages so that no array is huge and those behind can be let go. */
final class History {
    private static final int ROWS_IN_PAGE = 128;
    private static final double[] NONE = {};

    private final double[][] pages;

    /** Where each row starts in its page. */
    private final int[] starts;

    private int end;

    History(int rowCount) {
        pages = new double[rowCount / ROWS_IN_PAGE + 2][];
        Arrays.fill(pages, NONE);
        starts = new int[rowCount];
    }

    /** Saves the state for a row. Rows come in order, and may be left out. */
    void save(int row, Engine engine) {
        int page = row / ROWS_IN_PAGE;
        int size = engine.savedSize();
        starts[row] = pages[page].length == 0 ? 0 : end;
        if (starts[row] + size > pages[page].length) {
            int rowsLeft = Math.min(ROWS_IN_PAGE - row % ROWS_IN_PAGE, starts.length - row);
            pages[page] = Arrays.copyOf(pages[page], starts[row] + rowsLeft * size);
        }
        end = engine.save(pages[page], starts[row]);
    }

    void load(int row, Engine engine) {
        engine.load(pages[row / ROWS_IN_PAGE], starts[row]);
    }

    /** Lets go of the page after a row's, for a caller that walks backward. */
    void releaseAfter(int row) {
        pages[row / ROWS_IN_PAGE + 1] = NONE;
    }
}
