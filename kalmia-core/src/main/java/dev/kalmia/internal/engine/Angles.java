package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Factor;
import dev.kalmia.model.Model;

/** Reads each observation that is an angle as the turn of it nearest to its prediction. */
final class Angles {
    private final int[] angles;
    private final int n;
    private final Sensors sensors;
    private final Factor probe;
    private final double[] row;
    private final double[] gain;
    private final double[] described = new double[2];
    private final double[] weights;
    private final double[] work;

    Angles(Model model, Belief prior, Sensors sensors, double[] work) {
        this.sensors = sensors;
        this.work = work;
        n = model.stateCount();
        angles = new int[model.angleNames().size()];
        for (int k = 0; k < angles.length; k++) {
            angles[k] = model.observationNames().indexOf(model.angleNames().get(k));
        }
        probe = angles.length == 0 ? prior.factor : prior.blank().factor;
        row = new double[n];
        gain = new double[n];
        weights = new double[probe.workToDescribe(1)];
    }

    boolean isEmpty() {
        return angles.length == 0;
    }

    void unwrap(Belief predicted, double[] y, double[] u) {
        if (isEmpty()) {
            return;
        }
        sensors.select(y, u);
        sensors.read(y, u);
        if (predicted.factored) {
            probe.copyFrom(predicted.factor);
        }
        for (int s : angles) {
            if (Double.isNaN(y[s])) {
                continue;
            }
            System.arraycopy(sensors.rows.values, s * n, row, 0, n);
            double value = y[s] - sensors.shift(s, u);
            double expected = predicted.factored ? expectedByProbe(value) : dot(predicted.moments);
            y[s] -= 360 * Math.rint((value - expected) / 360);
        }
    }

    /** An angle that nothing predicts yet is taken as it is, and then predicts the others of its row. */
    private double expectedByProbe(double value) {
        probe.describe(row, 1, described, weights);
        if (described[1] != Double.POSITIVE_INFINITY) {
            return described[0];
        }
        probe.observe(row, 0, value, 0, gain, 0, work);
        return value;
    }

    private double dot(double[] mean) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += row[j] * mean[j];
        }
        return sum;
    }
}
