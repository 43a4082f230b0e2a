package dev.kalmia.internal.nonlinear;

/**
 * Notices a filter that has lost its object: a cumulative sum of how far each row's normalised innovation lies above
 * what noise explains. One row counts for little, so an outlier is no divergence.
 *
 * <p>Page's (1954) cumulative sum.
 */
final class Divergence {
    static final String REMARK =
            "the filter has diverged: row after row, its innovations are far larger than it expects,"
                    + " so do not trust its estimates or their standard deviations; check the formulas, the prior and the"
                    + " noises, or try another --method";

    /** A right model has 1 for each value. Rows above this add to the strain, up to the cap. */
    private static final double TOLERATED = 5;

    private static final double CAP = 20;

    /** It takes seven rows at the cap. */
    private static final double EVIDENT = 100;

    double strain;

    void add(double squares, double count) {
        if ((strain > 0 || squares > TOLERATED * count) && count > 0) {
            strain = Math.max(0, Math.min(EVIDENT + CAP, strain + Math.min(CAP, squares / count) - TOLERATED));
        }
    }

    boolean isEvident() {
        return strain > EVIDENT;
    }
}
