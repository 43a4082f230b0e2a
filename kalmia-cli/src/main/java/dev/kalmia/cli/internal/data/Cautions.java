package dev.kalmia.cli.internal.data;

import dev.kalmia.cli.internal.call.Console;

/** Remarks on a whole table, which read the same whether it was streamed or held. */
public final class Cautions {
    private Cautions() {}

    /** Many rows for one instant usually mean many objects, which must not be blended in silence. */
    public static void ofSharedTimes(Console console, long shared, long rows) {
        if (shared > rows / 4) {
            console.remark(shared + " of " + rows + " rows repeat a time, and are taken as readings of one object;"
                    + " if the table holds many, name their column with --key COL");
        }
    }

    public static void ofOutliers(Console console, long outliers, long rows) {
        if (outliers > 0) {
            console.remark("the gate left out readings in " + outliers + " of " + rows + " rows");
        }
    }
}
