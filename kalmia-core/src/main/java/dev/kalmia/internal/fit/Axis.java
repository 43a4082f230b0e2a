package dev.kalmia.internal.fit;

/** A coordinate for one parameter in which the log-likelihood is nearly quadratic, and which reaches its bounds. */
final class Axis {
    private enum Shape {
        /** scale (eᶻ − 1): a logarithm above the scale, yet straight near zero, so zero is an ordinary point. */
        VARIANCE,
        LOGARITHM,
        /** scale sinh z: straight within the scale, and a logarithm beyond it on either side. */
        SINH,
        /** scale tanh z: it spreads out the values near ±1, where a correlation changes the model most. */
        TANH,
        LINEAR
    }

    /** A root this near the unit circle cannot be told from one on it. */
    private static final double LARGEST_PARTIAL = 1 - 1e-7;

    final double lower;
    final double upper;

    /** The longest move in one iteration. */
    final double reach;

    private final Shape shape;
    private final double scale;
    private final double min;
    private final double max;

    private Axis(Shape shape, double scale, double min, double max, double reach) {
        this.shape = shape;
        this.scale = scale;
        this.min = min;
        this.max = max;
        this.reach = reach;
        lower = coordinate(min);
        upper = coordinate(max);
    }

    static Axis variance(double floor, double min, double max) {
        return min < 0 ? general(floor, min, max) : new Axis(Shape.VARIANCE, floor, min, max, 2);
    }

    /** The likelihood falls without limit towards a unit autoregressive root, so its axis stretches all the way. */
    static Axis autoregressive() {
        return new Axis(Shape.TANH, 1, -LARGEST_PARTIAL, LARGEST_PARTIAL, 0.8);
    }

    /** The maximum is often at a unit moving-average root, so its axis gets there soon. */
    static Axis movingAverage() {
        return new Axis(Shape.TANH, 1.02, -LARGEST_PARTIAL, LARGEST_PARTIAL, 0.6);
    }

    static Axis correlation() {
        return new Axis(Shape.TANH, 1.02, -1, 1, 0.6);
    }

    static Axis mean(double min, double max) {
        return new Axis(Shape.LINEAR, 1, min, max, Double.POSITIVE_INFINITY);
    }

    static Axis general(double start, double min, double max) {
        if (min > 0 && max > 10 * min) {
            return new Axis(Shape.LOGARITHM, 1, min, max, 1.5);
        }
        if (max - min <= 20 * Math.max(Math.abs(start), 0.1)) {
            return new Axis(Shape.LINEAR, (max - min) / 4, min, max, 1);
        }
        return new Axis(Shape.SINH, start == 0 ? 1 : Math.abs(start), min, max, 1);
    }

    boolean isMean() {
        return reach == Double.POSITIVE_INFINITY;
    }

    double clamp(double coordinate) {
        return Math.max(lower, Math.min(upper, coordinate));
    }

    boolean isOnBound(double coordinate) {
        return coordinate <= lower || coordinate >= upper;
    }

    double value(double z) {
        if (isOnBound(z)) {
            return z <= lower ? min : max;
        }
        double unit;
        if (shape == Shape.VARIANCE) {
            unit = Math.expm1(z);
        } else if (shape == Shape.LOGARITHM) {
            unit = Math.exp(z);
        } else {
            unit = shape == Shape.SINH ? Math.sinh(z) : shape == Shape.TANH ? Math.tanh(z) : z;
        }
        return Math.max(min, Math.min(max, scale * unit));
    }

    /** Returns the derivative of a variance by its coordinate. */
    double varianceSlope(double z) {
        return scale * (shape == Shape.VARIANCE ? Math.exp(z) : shape == Shape.SINH ? Math.cosh(z) : 1);
    }

    double coordinate(double value) {
        double unit = Math.max(min, Math.min(max, value)) / scale;
        if (shape == Shape.VARIANCE) {
            return Math.log1p(unit);
        }
        if (shape == Shape.LOGARITHM) {
            return Math.log(unit);
        }
        if (shape == Shape.SINH && Double.isFinite(unit)) {
            return Math.copySign(Math.log1p(Math.abs(unit) * (1 + Math.abs(unit) / (1 + Math.hypot(unit, 1)))), unit);
        }
        return shape == Shape.TANH ? (Math.log1p(unit) - Math.log1p(-unit)) / 2 : unit;
    }
}
