package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.track.Verdict;

/** A filter of one model, which can be put down as bytes and taken up again, so that one serves many keys. */
interface Stepper {
    /** Takes a row, and fills the cells that tell of the update. */
    Verdict step(double interval, double[] y, double[] u, ResultLayout cells, double[] row);

    /** Fills the cells that tell of the filtered state. */
    void putEstimates(ResultLayout cells, double[] row);

    String kernel();

    /** Tells whether the last row took the square-root path. */
    boolean tookSquareRoots();

    void reset();

    byte[] save();

    void load(byte[] saved);
}
