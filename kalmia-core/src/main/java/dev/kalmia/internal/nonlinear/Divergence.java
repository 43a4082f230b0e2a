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

    /** A right model's e' F⁻¹ e is 1 for each value. A row adds the logarithm of its own over this, up to a cap. */
    private static final double TOLERATED = 5;

    private static final double CAP = 8;

    /** It takes 22 rows at 20 for each value, 6 at 1,000, and never fewer than 4. */
    private static final double EVIDENT = 30;

    double strain;

    void add(double squares, double count) {
        if ((strain > 0 || squares > TOLERATED * count) && count > 0) {
            double excess = Math.min(CAP, Math.log(Math.max(1, squares / count) / TOLERATED));
            strain = Math.max(0, Math.min(EVIDENT + CAP, strain + excess));
        }
    }

    boolean isEvident() {
        return strain > EVIDENT;
    }
}
