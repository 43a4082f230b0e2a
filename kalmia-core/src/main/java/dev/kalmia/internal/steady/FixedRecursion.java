package dev.kalmia.internal.steady;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.RowChecks;
import dev.kalmia.internal.engine.Sensors;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.kernel.FixedGainStep;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fixed-gain filter's step. It writes into a spare row, and swaps only when all has gone well. */
public final class FixedRecursion {
    private static final int MOST_PATTERNS = 256;

    /** Rounding in times is not another interval. */
    private static final double SAME_INTERVAL = 1e-6;

    private final Model model;
    private final double interval;
    private final Plant plant;
    private final Riccati solution;
    private final MeanMotion motion;
    private final Sensors sensors;
    private final RowChecks checks;
    private final boolean[] angles;
    private final FixedGains complete;
    private final Map<BitSet, FixedGains> partial = new HashMap<>();
    private final @Nullable FixedGainStep usual;
    private FixedRow row;
    private FixedRow spare;
    private FixedGains gains;

    public FixedRecursion(Model model, double interval, Plant plant, Riccati solution) {
        this.model = model;
        this.interval = interval;
        this.plant = plant;
        this.solution = solution;
        motion = new MeanMotion(model);
        sensors = new Sensors(model);
        checks = new RowChecks(model);
        angles = new boolean[model.observationCount()];
        for (String angle : model.angleNames()) {
            angles[model.observationNames().indexOf(angle)] = true;
        }
        complete = new FixedGains(plant, solution, Matrix.range(0, angles.length));
        boolean plain = model.inputCount() == 0
                && model.angleNames().isEmpty()
                && !model.uses(Coefficient.CROSS_COVARIANCE)
                && sensors.isPlain()
                && (model.isContinuous() || interval == 1);
        usual = plain
                ? FixedGainStep.of(Structure.of(model).pattern(), complete.gain, complete.innovationInverse)
                : null;
        spare = new FixedRow(model);
        row = priorRow();
        gains = gainsFor(row.present);
    }

    private FixedRow priorRow() {
        FixedRow prior = new FixedRow(model);
        double[] mean = model.prior().mean();
        System.arraycopy(mean, 0, prior.filtered, 0, mean.length);
        return prior;
    }

    public void reset() {
        row = priorRow();
        gains = gainsFor(row.present);
    }

    public void load(byte[] saved) {
        row.load(saved);
        gains = gainsFor(row.present);
    }

    public FixedRow row() {
        return row;
    }

    /** Returns the gains that the last row used. */
    public FixedGains gains() {
        return gains;
    }

    /** Returns C x + D u with the last row's inputs. */
    public double[] signal(double[] state) {
        double[] signal = new double[angles.length];
        Arrays.setAll(signal, j -> expected(j, state, row.inputs));
        return signal;
    }

    private double expected(int sensor, double[] state, double[] inputs) {
        return MeanMotion.dot(sensors.rows.values, sensor * state.length, state) + sensors.shift(sensor, inputs);
    }

    public void step(double time, double[] y, double[] u) {
        FixedRow next = spare;
        if (time == interval && row.rows > 0 && y.length == angles.length && u.length == 0 && stepAsUsual(y, next)) {
            next.rows = row.rows + 1;
            next.unsteadyRows = row.unsteadyRows;
        } else {
            stepInFull(time, y, u, next);
        }
        spare = row;
        row = next;
    }

    private boolean stepAsUsual(double[] y, FixedRow next) {
        if (usual == null
                || !usual.run(row.filtered, next.filtered, motion.over(interval), sensors.independent.packed, y)) {
            return false;
        }
        next.logLikelihood = row.logLikelihood + complete.peak - usual.read(next.predicted, next.innovation) / 2;
        next.present.set(0, y.length);
        gains = complete;
        return true;
    }

    private void stepInFull(double time, double[] y, double[] u, FixedRow next) {
        try {
            checks.checkRow(y, u);
            System.arraycopy(u, 0, next.inputs, 0, u.length);
            predict(time, next);
            innovate(y, next);
            gains = update(next);
        } catch (RowException problem) {
            throw new RowException(Math.max(0, row.rows + problem.row()), problem.problem());
        }
        boolean onTime = row.rows == 0 || isUsual(time);
        next.rows = row.rows + 1;
        next.unsteadyRows = row.unsteadyRows + (onTime && gains == complete ? 0 : 1);
    }

    /** Updates another filter's prediction for a row, after a number of rows that had a log-likelihood. */
    public void takeOver(Estimate predicted, double[] y, double[] u, long rows, double logLikelihood) {
        Arrays.setAll(row.predicted, predicted::mean);
        System.arraycopy(u, 0, row.inputs, 0, u.length);
        row.logLikelihood = logLikelihood;
        innovate(y, row);
        gains = update(row);
        row.rows = rows + 1;
        row.unsteadyRows = gains == complete ? 0 : 1;
    }

    private boolean isUsual(double time) {
        return Math.abs(time - interval) <= SAME_INTERVAL * interval;
    }

    private void predict(double time, FixedRow next) {
        System.arraycopy(row.filtered, 0, next.predicted, 0, next.predicted.length);
        boolean beforeFirst = model.prior().kind() == Prior.Kind.BEFORE_FIRST_OBSERVATION;
        long moves = row.rows > 0 ? checks.moves(time) : beforeFirst ? 1 : 0;
        if (moves > 0) {
            motion.prepare(time, row.inputs, next.inputs);
        }
        // The carry belongs to the end of the usual interval.
        long carriedAfter = model.isContinuous() ? (isUsual(time) ? 1 : 0) : (long) interval;
        for (long move = 1; move <= moves; move++) {
            motion.move(next.predicted);
            if (move == carriedAfter) {
                FixedGains.apply(gains.carry, row.innovation, next.predicted);
            }
        }
    }

    private void innovate(double[] y, FixedRow next) {
        for (int j = 0; j < y.length; j++) {
            boolean present = !Double.isNaN(y[j]);
            if (present && Double.isNaN(sensors.shift(j, next.inputs))) {
                throw new RowException(0, "an input that feedthrough needs is missing; give a number");
            }
            double error = present ? y[j] - expected(j, next.predicted, next.inputs) : 0;
            next.innovation[j] = angles[j] ? Math.IEEEremainder(error, 360) : error;
            next.present.set(j, present);
        }
    }

    private FixedGains update(FixedRow next) {
        FixedGains used = gainsFor(next.present);
        System.arraycopy(next.predicted, 0, next.filtered, 0, next.filtered.length);
        FixedGains.apply(used.gain, next.innovation, next.filtered);
        double squares = used.squares(next.innovation);
        next.logLikelihood = row.logLikelihood + used.peak - squares / 2;
        for (int i = 0; i < next.filtered.length; i++) {
            if (!Double.isFinite(next.filtered[i])) {
                throw new RowException(
                        0,
                        model.stateNames().get(i) + " has grown past the largest number; a fixed gain needs most"
                                + " rows to be present and on time, so run the ordinary filter");
            }
        }
        if (!(squares < Double.POSITIVE_INFINITY)) {
            throw new RowException(
                    0, "an observation is too far from its prediction to compute with; correct it, or check its unit");
        }
        return used;
    }

    private FixedGains gainsFor(BitSet present) {
        FixedGains found = present.cardinality() == angles.length ? complete : partial.get(present);
        if (found == null) {
            if (partial.size() == MOST_PATTERNS) {
                partial.clear();
            }
            found = new FixedGains(plant, solution, present.stream().toArray());
            partial.put((BitSet) present.clone(), found);
        }
        return found;
    }
}
