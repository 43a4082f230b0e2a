package dev.kalmia.internal.smooth;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Motion;
import dev.kalmia.internal.engine.RowReader;
import dev.kalmia.internal.engine.Sensors;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.kernel.BackwardKernel;
import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.List;

/**
 * The log-likelihood's exact derivatives along changes of the noise, from one pass each way (Koopman and Shephard).
 * A change dQ adds ½ (r' dQ r − tr N dQ) at each prediction, and a change dr adds ½ (u² − D) dr at each observation.
 *
 * <p>A direction is the model with dQ and a diagonal dR in place of its noise. The log-likelihood is −½ (count ln 2π +
 * log-determinant + squares), and the two parts are given apart so that a scale can be concentrated out.
 *
 * <p>Source: Koopman and Shephard (1992).
 */
public final class Scores {
    /** The share of a row's term that rounding may be, before the derivatives count as unreliable. */
    private static final double TRUSTED_ERROR = 1e-4;

    private final Layout layout;
    private final int n;
    private final Engine engine;
    private final Direction[] directions;
    private final double[] adjoint;
    private boolean reliable = true;

    private static final class Direction {
        final Model model;
        final Motion motion;
        final double[] noise;

        /** The rows and columns, in pairs, where dQ can be non-zero. */
        final int[] entries;

        double squares;
        double logDeterminant;

        Direction(Model model, Layout layout) {
            this.model = model;
            motion = new Motion(model);
            double[][] r = model.matrix(Coefficient.OBSERVATION_COVARIANCE);
            noise = new double[r.length];
            for (int s = 0; s < r.length; s++) {
                noise[s] = r[s][s];
            }
            Structure structure = model.isContinuous() ? Structure.of(model) : null;
            int[] found = new int[layout.momentsSize()];
            int count = 0;
            for (int i = 0; i < layout.n(); i++) {
                for (int j = 0; j <= i; j++) {
                    if (structure == null
                            ? motion.packed[layout.processNoise(i, j)] != 0
                            : structure.pattern().hasNoise(i, j)) {
                        found[count++] = i;
                        found[count++] = j;
                    }
                }
            }
            entries = Arrays.copyOf(found, count);
        }
    }

    /** Tells whether a model's scores can be found: it has no S, a diagonal R, and a Q that no row changes. */
    public static boolean supports(Model model) {
        return !model.uses(Coefficient.CROSS_COVARIANCE)
                && !model.varies(Coefficient.PROCESS_COVARIANCE)
                && !model.varies(Coefficient.DIFFUSION)
                && !new Sensors(model).independent.canMix();
    }

    public static Scores of(Model model, Structure structure, Series series, List<Model> directions) {
        return new Scores(model, structure, series, directions);
    }

    private Scores(Model model, Structure structure, Series series, List<Model> changes) {
        layout = structure.pattern().layout();
        n = layout.n();
        engine = new Engine(model, structure);
        adjoint = new double[layout.momentsSize()];
        directions = new Direction[changes.size()];
        for (int k = 0; k < directions.length; k++) {
            directions[k] = new Direction(changes.get(k), layout);
        }
        RowReader rows = new RowReader(model, series);
        double[][] outcomes = new double[series.rowCount()][];
        long[] moves = new long[outcomes.length];
        boolean[] factored = new boolean[outcomes.length];
        for (int row = 0; row < outcomes.length; row++) {
            rows.step(engine, row);
            outcomes[row] = engine.frame().outcome.clone();
            reliable &= !engine.frame().leaps();
            moves[row] = reliable ? engine.frame().moves : 0;
            factored[row] = engine.frame().belief.factored;
        }
        BackwardKernel kernel = Kernels.backward(structure.pattern(), outcomes.length);
        Motion motion = new Motion(model);
        Sensors sensors = new Sensors(model);
        for (int row = outcomes.length - 1; row >= 0; row--) {
            rows.read(row);
            sensors.select(rows.y, rows.u);
            if (factored[row]) {
                checkGains(outcomes[row], rows.y.length);
            }
            kernel.retractUpdate(adjoint, sensors.independent.packed, outcomes[row]);
            addObservations(outcomes[row], rows.y);
            if (!motion.leadsIntoRow && row > 0 && rows.u.length > 0) {
                rows.read(row - 1);
            }
            for (long move = 0; move < moves[row]; move++) {
                addPrediction(series.interval(row), rows.u);
                motion.prepare(series.interval(row), rows.u);
                kernel.retractMove(adjoint, motion.packed);
            }
        }
        if (model.prior().kind() == Prior.Kind.STATIONARY) {
            addStationaryPrior();
        }
    }

    /** The huge gains of a barely determined diffuse start magnify the rounding in N by their square. */
    private void checkGains(double[] outcome, int sensors) {
        for (int s = 0; s < sensors; s++) {
            double size = 0;
            double term = outcome[layout.precision(s)];
            for (int i = 0; i < n; i++) {
                double gain = outcome[layout.gain(s) + i];
                size += gain * gain * Math.abs(adjoint[layout.covariance(i, i)]);
                for (int j = 0; j < n; j++) {
                    term += gain * adjoint[layout.covariance(i, j)] * outcome[layout.gain(s) + j];
                }
            }
            reliable &= Math.ulp(size) <= TRUSTED_ERROR * term || size == 0;
        }
    }

    private void addObservations(double[] outcome, double[] y) {
        for (int s = 0; s < y.length; s++) {
            double u = outcome[layout.innovation(s)];
            for (int k = 0; !Double.isNaN(y[s]) && k < directions.length; k++) {
                directions[k].squares -= u * u * directions[k].noise[s];
                directions[k].logDeterminant += outcome[layout.precision(s)] * directions[k].noise[s];
            }
        }
    }

    private void addPrediction(double interval, double[] u) {
        for (Direction direction : directions) {
            if (direction.entries.length > 0 && direction.motion.isContinuous()) {
                direction.motion.prepare(interval, u);
            }
            for (int e = 0; e < direction.entries.length; e += 2) {
                int i = direction.entries[e];
                int j = direction.entries[e + 1];
                add(direction, i, j, direction.motion.packed[n * n + i * n + j]);
            }
        }
    }

    private void addStationaryPrior() {
        for (Direction direction : directions) {
            double[][] change = Belief.priorCovariance(direction.model);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                    add(direction, i, j, change[i][j]);
                }
            }
        }
    }

    private void add(Direction direction, int i, int j, double change) {
        double weight = i == j ? change : 2 * change;
        direction.squares -= weight * adjoint[i] * adjoint[j];
        direction.logDeterminant += weight * adjoint[n + i * n + j];
    }

    /** Returns the engine after the last row, for the likelihood and its parts. */
    public Engine engine() {
        return engine;
    }

    /** Tells whether rounding has left the derivatives usable. If not, take differences. */
    public boolean isReliable() {
        return reliable;
    }

    public double derivative(int direction) {
        return -(squaresDerivative(direction) + logDeterminantDerivative(direction)) / 2;
    }

    public double squaresDerivative(int direction) {
        return directions[direction].squares;
    }

    public double logDeterminantDerivative(int direction) {
        return directions[direction].logDeterminant;
    }
}
