package dev.kalmia.cli.internal.result;

import dev.kalmia.track.Verdict;

/** The running totals of a series, or of a whole run. */
final class Tally {
    long rows;
    long outliers;
    long jumps;
    long late;
    long unusable;
    double logLikelihood;

    /** The rows that were predicted and used, and the sum of their e' F⁻¹ e. */
    long predicted;

    double squares;

    void count(Verdict verdict) {
        rows++;
        outliers += verdict == Verdict.OUTLIER ? 1 : 0;
        jumps += verdict == Verdict.RESTARTED ? 1 : 0;
        late += verdict == Verdict.LATE ? 1 : 0;
        unusable += verdict == Verdict.UNUSABLE ? 1 : 0;
    }
}
