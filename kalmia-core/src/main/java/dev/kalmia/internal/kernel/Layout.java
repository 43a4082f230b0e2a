package dev.kalmia.internal.kernel;

/**
 * Where the numbers lie in the four arrays that kernels share, for n states. Of a symmetric matrix only the lower
 * triangle is read or written.
 *
 * <ul>
 *   <li>moments: the mean, then P
 *   <li>motion: A, Q, then the offset B u
 *   <li>sensors: for each independent sensor its row c, its variance r and the guard's limit
 *   <li>outcome: the row's totals, then what each sensor's update found
 * </ul>
 */
public record Layout(int n) {
    /** The guard's T: a step may cancel five of a double's sixteen digits. */
    public static final double CANCELLATION = 1e5;

    /** A running product of variances between these is far enough from underflow and overflow to take another factor. */
    public static final double LEAST_PRODUCT = 1e-150;

    public static final double GREATEST_PRODUCT = 1e150;

    /** A covariance is tested for settling after this many full rows in a row, and again once in each period. */
    public static final int SETTLING_WINDOW = 64;

    public static final int SETTLING_PERIOD = 256;

    /** The sum of e² / F. */
    public static final int SQUARES = 0;

    /** ln det F is the logarithm of the product, plus the log part. */
    public static final int PRODUCT = 1;

    public static final int LOG_PART = 2;

    /** The number of values with a finite, positive F. */
    public static final int COUNT = 3;

    public int momentsSize() {
        return n + n * n;
    }

    public int covariance(int i, int j) {
        return n + Math.max(i, j) * n + Math.min(i, j);
    }

    public int motionSize() {
        return 2 * n * n + n;
    }

    public int transition(int i, int j) {
        return i * n + j;
    }

    public int processNoise(int i, int j) {
        return n * n + Math.max(i, j) * n + Math.min(i, j);
    }

    public int offset(int i) {
        return 2 * n * n + i;
    }

    /** Where a sensor's row starts; for the number of sensors, the size of their array. */
    public int row(int sensor) {
        return sensor * (n + 2);
    }

    public int noise(int sensor) {
        return row(sensor) + n;
    }

    public int limit(int sensor) {
        return row(sensor) + n + 1;
    }

    /** The value that was observed, or NaN; for the number of sensors, the size of an outcome. */
    public int value(int sensor) {
        return 4 + sensor * (n + 5);
    }

    /** The sum of c² P over the predicted variances: the size of the terms that cancel in the update. */
    public int spread(int sensor) {
        return value(sensor) + 1;
    }

    public int noiseUsed(int sensor) {
        return value(sensor) + 2;
    }

    /** 1 / F, or 0 for a value that was missing or told nothing of the likelihood. */
    public int precision(int sensor) {
        return value(sensor) + 3;
    }

    public int innovation(int sensor) {
        return value(sensor) + 4;
    }

    public int gain(int sensor) {
        return value(sensor) + 5;
    }
}
