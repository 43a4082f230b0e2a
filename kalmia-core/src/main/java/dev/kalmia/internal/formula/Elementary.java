package dev.kalmia.internal.formula;

/**
 * The functions that compiled formulas call. On Java 17, {@code Math.atan2} and {@code Math.hypot} are not intrinsics,
 * and {@code Math.sin} is a call that cannot be inlined. These are within a few units of the last place, and hand
 * extreme arguments to {@code Math}.
 */
public final class Elementary {
    // π / 2 in three parts, of which the first two have 33 bits, so that their multiples are exact (Cody and Waite).
    private static final double HALF_PI_HIGH = 0x1.921fb544p0;
    private static final double HALF_PI_MIDDLE = 0x1.0b4611a6p-34;
    private static final double HALF_PI_LOW = 0x1.3198a2e037073p-69;
    private static final double LARGEST_REDUCED = 1e5;

    /** Adding this rounds to a whole number, which is then in the sum's lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int KNOTS = 32;
    private static final double[] ARCTANGENTS = arctangents();

    private Elementary() {}

    private static double[] arctangents() {
        double[] angles = new double[2 * KNOTS];
        for (int k = 0; k <= KNOTS; k++) {
            angles[k] = StrictMath.atan((double) k / KNOTS);
        }
        return angles;
    }

    public static double sin(double x) {
        return Math.abs(x) < LARGEST_REDUCED ? sineAfter(x, 0) : Math.sin(x);
    }

    public static double cos(double x) {
        return Math.abs(x) < LARGEST_REDUCED ? sineAfter(x, 1) : Math.cos(x);
    }

    /** Returns the sine of x plus some quarter turns. */
    private static double sineAfter(double x, int quarters) {
        double rounded = x * (2 / Math.PI) + ROUNDER;
        int quadrant = (int) Double.doubleToRawLongBits(rounded) + quarters;
        double k = rounded - ROUNDER;
        double r = x - k * HALF_PI_HIGH - k * HALF_PI_MIDDLE - k * HALF_PI_LOW;
        double z = r * r;
        double value = (quadrant & 1) == 0 ? r + r * z * sineSeries(z) : 1 + z * cosineSeries(z);
        return (quadrant & 2) == 0 ? value : -value;
    }

    /** Taylor's series of (sinc r − 1) / r² in z = r², for r up to π / 4, in Estrin's order. */
    private static double sineSeries(double z) {
        double z2 = z * z;
        return (-1.0 / 6 + z * (1.0 / 120))
                + z2 * (-1.0 / 5040 + z * (1.0 / 362880))
                + (z2 * z2)
                        * ((-1.0 / 39916800 + z * (1.0 / 6227020800L))
                                + z2 * (-1.0 / 1307674368000L + z * (1.0 / 355687428096000L)));
    }

    /** The same for (cos r − 1) / r². */
    private static double cosineSeries(double z) {
        double z2 = z * z;
        return (-0.5 + z * (1.0 / 24))
                + z2 * (-1.0 / 720 + z * (1.0 / 40320))
                + (z2 * z2)
                        * ((-1.0 / 3628800 + z * (1.0 / 479001600))
                                + z2 * (-1.0 / 87178291200L + z * (1.0 / 20922789888000L)));
    }

    public static double sinc(double x) {
        double z = x * x;
        return z < 0.6 ? 1 + z * sineSeries(z) : sin(x) / x;
    }

    /** Near 0, (cos x − sinc x) / x cancels, so the two series are subtracted instead. */
    public static double sincSlope(double x) {
        double z = x * x;
        return z < 0.6 ? x * (cosineSeries(z) - sineSeries(z)) : (cos(x) - sin(x) / x) / x;
    }

    /** With c the knot nearest to the tangent t, atan t = atan c + atan((t − c) / (1 + t c)), a short series. */
    public static double atan2(double y, double x) {
        double across = Math.abs(x);
        double up = Math.abs(y);
        if (!(across + up > 1e-290 && across + up < 1e290)) {
            return Math.atan2(y, x);
        }
        boolean steep = up > across;
        double small = steep ? across : up;
        double large = steep ? up : across;
        double rounded = small / large * KNOTS + ROUNDER;
        double knot = (rounded - ROUNDER) * (1.0 / KNOTS);
        double r = (small - knot * large) / (large + knot * small);
        double z = r * r;
        double rest = r + r * z * ((-1.0 / 3 + z * 0.2) + z * z * (-1.0 / 7 + z * (1.0 / 9)));
        double angle = ARCTANGENTS[(int) Double.doubleToRawLongBits(rounded) & (2 * KNOTS - 1)] + rest;
        angle = steep ? Math.PI / 2 - angle : angle;
        return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
    }

    public static double atan(double x) {
        return atan2(x, 1);
    }

    public static double hypot(double x, double y) {
        double squares = x * x + y * y;
        return squares > 1e-290 && squares < 1e290 ? Math.sqrt(squares) : Math.hypot(x, y);
    }

    /** Returns the turn of an angle that is nearest to 0, where a whole turn has a given length. */
    public static double wrap(double angle, double turn) {
        return Math.abs(angle) <= turn / 2 ? angle : angle - turn * Math.rint(angle / turn);
    }

    // A comparison is 1 or 0, and NaN if it has no answer, so that a NaN cannot hide in a condition.

    public static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    public static double equal(double a, double b) {
        return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
    }

    /** Returns weight times value, but 0 for a weight of 0, whatever the value. */
    public static double weigh(double weight, double value) {
        return weight == 0 ? 0 : weight * value;
    }

    /** Reads the table at an offset: the number of its points, their x in rising order, then their y. */
    public static double lookUp(double[] tables, int at, double x) {
        int left = segment(tables, at, x);
        return tables[left + (int) tables[at]] + (x - tables[left]) * rise(tables, at, left);
    }

    /** On a point, the slope is the mean of those on its two sides. */
    public static double lookUpSlope(double[] tables, int at, double x) {
        int left = segment(tables, at, x);
        double slope = rise(tables, at, left);
        return x == tables[left] && left > at + 1 ? (slope + rise(tables, at, left - 1)) / 2 : slope;
    }

    private static double rise(double[] tables, int at, int left) {
        int y = left + (int) tables[at];
        return (tables[y + 1] - tables[y]) / (tables[left + 1] - tables[left]);
    }

    private static int segment(double[] tables, int at, double x) {
        int low = at + 1;
        for (int high = at + (int) tables[at]; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (x < tables[middle]) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
