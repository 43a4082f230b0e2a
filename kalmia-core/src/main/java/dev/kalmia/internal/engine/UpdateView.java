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
public final class UpdateView implements Update {
    /** Makes the prediction that follows an update, without any offset that no observation changes. */
    public interface Predictor {
        /** Throws {@link RowException} if the step's coefficients are missing. */
        void predict(Decorrelation row, Factor filtered, Factor next);
    }

    private final List<String> states;
    private final Predictor predictor;
    private final int n;
    private final Belief predicted;
    private final Moments expected;
    private final Score score;

    private final double[] y;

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

    /** Returns the view of one of an engine's calls. */
    static UpdateView of(Model model, Belief prediction, Frame call, Sensors sensors, Score score) {
        boolean own = call.kind == Frame.Kind.OWN_SENSOR;
        Predictor next = new LinearPredictor(model, own, call.interval > 0 ? call.interval : 1, call.inputs.clone());
        if (own) {
            return ofOwnSensor(model.stateNames(), prediction, call.own, score, next);
        }
        Moments signal = Moments.ofSignal(model.observationNames(), prediction, sensors, call.inputs);
        return new UpdateView(
                model.stateNames(), prediction, signal, call.y, sensors.rows.values, sensors.noise.values, score, next);
    }

    public static UpdateView ofOwnSensor(
            List<String> states, Belief prediction, OwnSensor own, Score score, Predictor next) {
        Moments signal = Moments.of(numbered(own.count), prediction, own.rows);
        return new UpdateView(
                states, prediction, signal, Arrays.copyOf(own.y, own.count), own.rows, own.noise, score, next);
    }

    /** Takes the predicted signal for its own, and copies the rest. */
    public UpdateView(
            List<String> states,
            Belief prediction,
            Moments signal,
            double[] values,
            double[] c,
            double[] r,
            Score score,
            Predictor predictor) {
        this.states = states;
        this.score = score;
        this.predictor = predictor;
        n = states.size();
        predicted = prediction.blank();
        predicted.copyFrom(prediction);
        expected = signal;
        y = values.clone();
        rows = c.clone();
        noise = r.clone();
        int m = y.length;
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
        return Moments.ofStates(states, predicted);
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
            copyMeans(present && predictNext(row, factor, next), next, found.predictor[column]);
        }
        return found;
    }

    private boolean predictNext(Decorrelation row, Factor filtered, Belief next) {
        try {
            predictor.predict(row, filtered, next.factor);
        } catch (RowException missingInput) {
            return false;
        }
        next.factored = true;
        return true;
    }

    /** Leaves out B u. It makes its motion only if a gain is asked for. */
    private static final class LinearPredictor implements Predictor {
        private final Model model;
        private final boolean own;
        private final double interval;
        private final double[] inputs;
        private @Nullable Motion motion;

        LinearPredictor(Model model, boolean own, double interval, double[] inputs) {
            this.model = model;
            this.own = own;
            this.interval = interval;
            this.inputs = inputs;
        }

        @Override
        public void predict(Decorrelation row, Factor filtered, Factor next) {
            motion = motion == null ? new Motion(model) : motion;
            double[] offset = new double[model.stateCount()];
            if (motion.correlated && !own) {
                motion.prepareAfter(row, inputs, inputs);
                System.arraycopy(motion.shared, 0, offset, 0, offset.length);
            } else {
                motion.prepare(interval, inputs);
            }
            next.predict(filtered, motion.sparseTransition(), offset, 0, motion.factoredNoise());
        }
    }

    private void copyMeans(boolean exists, Belief belief, double[] column) {
        Arrays.fill(column, Double.NaN);
        if (exists) {
            Moments means = Moments.ofStates(states, belief);
            for (int i = 0; i < n; i++) {
                column[i] = means.isDetermined(i) ? means.mean(i) : Double.NaN;
            }
        }
    }
}
