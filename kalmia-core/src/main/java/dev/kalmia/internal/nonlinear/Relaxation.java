package dev.kalmia.internal.nonlinear;

/**
 * How far to go along each Gauss-Newton step. Where residuals are large, whole steps overshoot and swing; two steps in a
 * row show by how much, and the secant through them gives the share that would have stopped at the bottom.
 *
 * <p>Aitken's dynamic relaxation: Irons and Tuck (1969).
 */
final class Relaxation {
    /** A step of this many standard deviations is as good as none. */
    private static final double SETTLED = 1e-9;

    private static final double LEAST_SHARE = 1e-3;

    /** The share of the step to take. */
    double share = 1;

    private double along;
    private double change;
    private double largest;

    void start() {
        share = 1;
    }

    /** Takes one coordinate of this step and of the last, with its standard deviation and the state's own size. */
    void add(double step, double last, double deviation, double state) {
        double unit = deviation + 1e-14 / SETTLED * Math.abs(state) + Double.MIN_NORMAL;
        along += last / unit * ((step - last) / unit);
        change += (step - last) / unit * ((step - last) / unit);
        largest = Math.max(largest, Math.abs(step) / unit);
    }

    /** Sets the share from the coordinates that were added, and returns the step's size, which is under 1 if settled. */
    double finish() {
        double secant = -share * along / change;
        share = secant > 0 ? Math.max(LEAST_SHARE, Math.min(1, secant)) : Math.min(1, 2 * share);
        double size = largest / SETTLED;
        along = 0;
        change = 0;
        largest = 0;
        return size;
    }
}
