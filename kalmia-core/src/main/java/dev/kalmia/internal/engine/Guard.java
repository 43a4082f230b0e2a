package dev.kalmia.internal.engine;

import static dev.kalmia.internal.kernel.Layout.CANCELLATION;

import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.SparseRows;
import java.util.Arrays;

/**
 * Says when the covariance form is safe. An update leaves an error of about ε times its spread, Σ c² P, so the spread
 * must be within T of what is left: the sensor's own variance. Straight after a prediction the process noise counts
 * too, since it fills in what was cancelled before anything depends on it. That keeps an ARIMA on the fast path.
 */
final class Guard {
    /** Whether the process noise has ever been counted, so that a frame can be lossy. */
    boolean hasRaised;

    private final Layout layout;
    private final int n;
    private final Motion motion;
    private final Sensors sensors;
    private final double[] packed;
    private final Ldl noise;
    private final double[] vector;
    private final double[] other;
    private final double[] ceilings;
    private final int[] queue;
    private boolean raised;
    private long raisedVersion;

    Guard(Layout layout, Motion motion, Sensors sensors) {
        this.layout = layout;
        this.motion = motion;
        this.sensors = sensors;
        n = layout.n();
        packed = sensors.independent.packed;
        noise = new Ldl(n);
        vector = new double[n];
        other = new double[n];
        ceilings = new double[n];
        queue = new int[n];
    }

    /** Withdraws limits that were raised for other coefficients. */
    void refresh() {
        if (raised && raisedVersion != motion.version + sensors.version) {
            sensors.independent.resetLimits();
            raised = false;
        }
    }

    /** Counts the process noise in the limits, by the pivots of C Q C' + R. Returns false if that was done already. */
    boolean raise() {
        refresh();
        if (raised) {
            return false;
        }
        noise.copyFrom(motion.factoredNoise());
        for (int s = 0; s < sensors.independent.count; s++) {
            double floor = noise.observe(packed, layout.row(s), packed[layout.noise(s)], vector);
            packed[layout.limit(s)] = CANCELLATION * (floor > 0 ? floor : delayedNoise(s));
        }
        raised = true;
        hasRaised = true;
        raisedVersion = motion.version + sensors.version;
        return true;
    }

    /** For a sensor that one step's noise does not reach at all: the first noise that does, as with a smooth trend. */
    private double delayedNoise(int s) {
        System.arraycopy(packed, layout.row(s), other, 0, n);
        for (int delay = 0; delay < n; delay++) {
            double reaching = 0;
            for (int j = 0; j < n; j++) {
                reaching += other[j] * other[j] * motion.packed[layout.processNoise(j, j)];
            }
            if (reaching > 0) {
                noise.copyFrom(motion.factoredNoise());
                return delay == 0 || sensors.independent.count > 1 ? 0 : noise.observe(other, 0, 0, vector);
            }
            motion.sparseTransition().multiplyTransposed(other, 0, vector, 0);
            System.arraycopy(vector, 0, other, 0, n);
        }
        return 0;
    }

    /** Tells whether the prepared prediction's noise covers what an earlier update cancelled. */
    boolean covers(double[] outcome) {
        raise();
        for (int s = 0; s < sensors.independent.count; s++) {
            if (!(outcome[layout.spread(s)] < packed[layout.limit(s)])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Tells whether no state is so nearly fixed by the others that the covariance form would lose it. With noiseless
     * sensors such states are the rule, and the process noise covers them.
     */
    boolean isWellConditioned(Ldl covariance) {
        boolean noiseless = !sensors.noise.varies();
        for (int s = 0; s < sensors.independent.count; s++) {
            noiseless &= packed[layout.noise(s)] == 0;
        }
        return noiseless || covariance.isWellConditioned(CANCELLATION);
    }

    /** Tells whether no variance is large enough to trip the guard when the dynamics bring it into a sensor's view. */
    boolean isWithinReach(double[] moments) {
        refresh();
        return isUnderCeilings(moments) || (raise() && isUnderCeilings(moments));
    }

    private boolean isUnderCeilings(double[] moments) {
        Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
        int found = 0;
        for (int s = 0; s < sensors.independent.count; s++) {
            for (int j = 0; j < n; j++) {
                found = lower(j, packed[layout.limit(s)], packed[layout.row(s) + j], found);
            }
        }
        SparseRows a = motion.sparseTransition();
        for (int next = 0; next < found; next++) {
            int i = queue[next];
            if (!(moments[layout.covariance(i, i)] < ceilings[i])) {
                return false;
            }
            for (int e = a.starts[i]; e < a.starts[i + 1]; e++) {
                if (ceilings[a.columns[e]] == Double.POSITIVE_INFINITY) {
                    found = lower(a.columns[e], ceilings[i], a.values[e], found);
                }
            }
        }
        return true;
    }

    private int lower(int state, double limit, double weight, int found) {
        double ceiling = limit / weight / weight;
        if (weight == 0 || !(ceiling < ceilings[state])) {
            return found;
        }
        boolean first = ceilings[state] == Double.POSITIVE_INFINITY;
        ceilings[state] = ceiling;
        if (first) {
            queue[found] = state;
        }
        return first ? found + 1 : found;
    }
}
