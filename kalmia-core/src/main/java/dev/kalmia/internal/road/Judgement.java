package dev.kalmia.internal.road;

import dev.kalmia.track.Verdict;

/** What the gate made of the last row. It lasts until the next. */
public interface Judgement {
    Verdict verdict();

    /** Returns the filter after the row, which for an outlier holds the prediction. */
    Filter filter();

    /** Returns the filter that took the row, even if it was an outlier: its last update has the innovation. */
    Filter judged();

    boolean tookSquareRoots();
}
