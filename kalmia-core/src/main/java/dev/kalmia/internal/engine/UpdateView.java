package dev.kalmia.internal.engine;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One update as the whole row sees it. The gains are found when first asked for: the update is linear in the
 * observations, so a column of the gain is what a unit observation does to a mean of zero.
 */
final class UpdateView implements Update {
    private final Model model;
    private final int n;
    private final Belief predicted;
    private final Moments expected;
    private final Score score;
    private final boolean own;
    private final double interval;
    private final double[] y;
    private final double[] inputs;
    private final double[] rows;
    private final double[] noise;
    private @Nullable Gains gains;

    /** By observation, then state; NaN where there is none. */
    private static final class Gains {
        final double[][] filter;
        final double[][] predictor;

        Gains(int observations, int n) {
            filter = new double[observations][n];
            predictor = new double[observations][n];
        }
    }

    UpdateView(Model model, Belief prediction, Frame call, Sensors sensors, Score score) {
        this.model = model;
        this.score = score;
        n = model.stateCount();
        predicted = prediction.blank();
        predicted.copyFrom(prediction);
        own = call.kind == Frame.Kind.OWN_SENSOR;
        interval = call.interval > 0 ? call.interval : 1;
        inputs = call.inputs.clone();
        y = own ? Arrays.copyOf(call.own.y, call.own.count) : call.y.clone();
        rows = (own ? call.own.rows : sensors.rows.values).clone();
        noise = (own ? call.own.noise : sensors.noise.values).clone();
        int m = y.length;
        expected = own
                ? Moments.of(numbered(m), predicted, rows)
                : Moments.ofSignal(model.observationNames(), predicted, sensors, inputs);
        for (int s = 0; s < m; s++) {
            for (int t = 0; t <= s; t++) {
                expected.values[m + s * m + t] += noise[s * m + t];
            }
        }
        for (int s = 0; s < m; s++) {
            for (int t = 0; t < m; t++) {
                if (Double.isNaN(y[s]) && (Double.isNaN(noise[s * m + t]) || noise[s * m + s] < 0)) {
                    expected.forget(s);
                }
            }
        }
    }

    private static List<String> numbered(int count) {
        List<String> names = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            names.add("observation " + s);
        }
        return names;
    }

    @Override
    public Estimate predicted() {
        return Moments.ofStates(model.stateNames(), predicted);
    }

    @Override
    public Estimate predictedObservation() {
        return expected;
    }

    @Override
    public boolean hasInnovation(int observation) {
        return expected.isDetermined(observation) && !Double.isNaN(y[observation]);
    }

    @Override
    public double innovation(int observation) {
        if (!hasInnovation(observation)) {
            throw new IllegalStateException(
                    "observation " + observation + " was missing or could not be predicted; ask hasInnovation first");
        }
        return y[observation] - expected.mean(observation);
    }

    @Override
    public boolean hasGain(int state, int observation) {
        return !Double.isNaN(gains().filter[observation][state]);
    }

    @Override
    public double gain(int state, int observation) {
        return known(gains().filter[observation][state], "hasGain");
    }

    @Override
    public boolean hasPredictorGain(int state, int observation) {
        return !Double.isNaN(gains().predictor[observation][state]);
    }

    @Override
    public double predictorGain(int state, int observation) {
        return known(gains().predictor[observation][state], "hasPredictorGain");
    }

    private static double known(double gain, String question) {
        if (Double.isNaN(gain)) {
            throw new IllegalStateException(
                    "the observation was missing, or the state is not determined; ask " + question + " first");
        }
        return gain;
    }

    @Override
    public Score score() {
        return score;
    }

    private synchronized Gains gains() {
        if (gains == null) {
            gains = probe();
        }
        return Objects.requireNonNull(gains);
    }

    private Gains probe() {
        int m = y.length;
        Layout layout = new Layout(n);
        Gains found = new Gains(m, n);
        Decorrelation row = new Decorrelation(layout, m, true);
        row.select(rows, noise, m, y);
        Motion motion = new Motion(model);
        Belief filtered = predicted.blank();
        Belief next = predicted.blank();
        double[] work = new double[n * n];
        double[] unit = new double[m];
        double[] discarded = new double[n];
        for (int column = 0; column < m; column++) {
            for (int s = 0; s < m; s++) {
                unit[s] = Double.isNaN(y[s]) ? Double.NaN : s == column ? 1 : 0;
            }
            row.read(unit);
            filtered.factorFrom(predicted, work);
            Factor factor = filtered.factor;
            factor.centre();
            for (int s = 0; s < m; s++) {
                if (!Double.isNaN(y[s])) {
                    factor.observe(
                            row.packed, layout.row(s), row.values[s], row.packed[layout.noise(s)], discarded, 0, work);
                }
            }
            boolean present = !Double.isNaN(y[column]);
            copyMeans(present, filtered, found.filter[column]);
            copyMeans(present && predictNext(motion, row, factor, next), next, found.predictor[column]);
        }
        return found;
    }

    /** Predicts without B u, which no observation changes. Returns false if the step's coefficients are missing. */
    private boolean predictNext(Motion motion, Decorrelation row, Factor filtered, Belief next) {
        double[] offset = new double[n];
        try {
            if (motion.correlated && !own) {
                motion.prepareAfter(row, inputs, inputs);
                System.arraycopy(motion.shared, 0, offset, 0, n);
            } else {
                motion.prepare(interval, inputs);
            }
        } catch (RowException missingInput) {
            return false;
        }
        next.factored = true;
        next.factor.predict(filtered, motion.sparseTransition(), offset, 0, motion.factoredNoise());
        return true;
    }

    private void copyMeans(boolean exists, Belief belief, double[] column) {
        Arrays.fill(column, Double.NaN);
        if (exists) {
            Moments states = Moments.ofStates(model.stateNames(), belief);
            for (int i = 0; i < n; i++) {
                column[i] = states.isDetermined(i) ? states.mean(i) : Double.NaN;
            }
        }
    }
}
