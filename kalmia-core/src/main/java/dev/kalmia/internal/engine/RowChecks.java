package dev.kalmia.internal.engine;

import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;

/**
 * Refuses a row that cannot be used, before anything is changed. What a row says of the next step is checked with it,
 * so that a bad value never gets into the filter's state.
 */
public final class RowChecks {
    private final Model model;
    private final int n;
    private final int m;
    private final RowMatrix process;
    private final RowMatrix noise;
    private final RowMatrix cross;
    private final boolean checksJoint;
    private final double[] matrix;
    private final double[] work;

    public RowChecks(Model model) {
        this.model = model;
        n = model.stateCount();
        m = model.observationCount();
        process = new RowMatrix(model, Motion.noiseOf(model));
        noise = new RowMatrix(model, Coefficient.OBSERVATION_COVARIANCE);
        cross = new RowMatrix(model, Coefficient.CROSS_COVARIANCE);
        boolean varies = process.varies() || noise.varies() || cross.varies();
        checksJoint = varies && model.uses(Coefficient.CROSS_COVARIANCE);
        int size = varies ? n + m : 0;
        matrix = new double[size * size];
        work = new double[size * size + size];
    }

    /** Returns the number of predictions that an interval takes, for a caller that makes them one by one. */
    public long moves(double interval) {
        long moves = steps(interval);
        if (moves > 10_000_000) {
            throw new RowException(
                    0, "the row is over ten million steps after the last; check its time, or use a longer step");
        }
        return moves;
    }

    /** Returns the number of predictions that an interval takes, for a caller that can {@link Leap}. */
    long steps(double interval) {
        return steps(model.isContinuous(), interval);
    }

    public static long steps(boolean continuous, double interval) {
        if (!(interval >= 0 && interval < Double.POSITIVE_INFINITY)) {
            throw new RowException(0, "the time since the last row is " + interval + "; give finite times, in order");
        }
        if (continuous) {
            return interval > 0 ? 1 : 0;
        }
        // Decimal times, such as 1.1 and 4.1, differ by whole steps only to within their rounding.
        if (Math.abs(interval - Math.rint(interval)) > 1e-9 * Math.rint(interval)) {
            throw new RowException(
                    0,
                    "the row is " + interval + " steps after the last, but a transition takes whole steps; for uneven"
                            + " times, give the model a drift and a diffusion");
        }
        if (interval > 0x1p53) {
            throw new RowException(
                    0, "the row is too many steps after the last to count them; check its time, or use a longer step");
        }
        return Math.round(interval);
    }

    /** Refuses inputs of the wrong number, or an infinite one. */
    public static void checkInputs(Model model, double[] u) {
        if (u.length != model.inputCount()) {
            throw new RowException(
                    0,
                    "it has " + u.length + (u.length == 1 ? " input" : " inputs") + ", but the model has "
                            + model.inputCount() + " " + model.inputNames() + "; give one for each");
        }
        for (int j = 0; j < u.length; j++) {
            if (Double.isInfinite(u[j])) {
                throw new RowException(
                        0, "the input " + model.inputNames().get(j) + " is infinite; give a finite number");
            }
        }
    }

    /** The same for observations. */
    public static void checkValues(Model model, double[] y) {
        int m = model.observationCount();
        if (y.length != m) {
            throw new RowException(
                    0,
                    "it has " + y.length + (y.length == 1 ? " observation" : " observations") + ", but the model has "
                            + m + " " + model.observationNames() + "; give NaN for one that is missing");
        }
        for (int s = 0; s < m; s++) {
            if (Double.isInfinite(y[s])) {
                throw new RowException(
                        0,
                        "the observation " + model.observationNames().get(s)
                                + " is infinite; give a finite number, or mark it as missing");
            }
        }
    }

    public void checkInputs(double[] u) {
        checkInputs(model, u);
        if (process.varies()) {
            process.fill(u);
            if (process.isKnown()) {
                requireCovariance(process, process.values, n);
            }
        }
    }

    public void checkRow(double[] y, double[] u) {
        checkValues(model, y);
        checkInputs(u);
        if (noise.varies()) {
            noise.fill(u);
            noise.requireKnownFor(y, true);
            copyNoise(y, 0, m);
            requireCovariance(noise, matrix, m);
        }
        if (checksJoint) {
            checkJoint(y, u);
        }
    }

    private void copyNoise(double[] y, int corner, int size) {
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                boolean missing = Double.isNaN(y[i]) || Double.isNaN(y[j]);
                matrix[(corner + i) * size + corner + j] = missing ? 0 : noise.values[i * m + j];
            }
        }
    }

    private void checkJoint(double[] y, double[] u) {
        cross.fill(u);
        int size = n + m;
        copyNoise(y, n, size);
        boolean known = process.isKnown();
        for (int i = 0; i < n; i++) {
            System.arraycopy(process.values, i * n, matrix, i * size, n);
            for (int s = 0; s < m; s++) {
                double entry = Double.isNaN(y[s]) ? 0 : cross.values[i * m + s];
                matrix[i * size + n + s] = entry;
                matrix[(n + s) * size + i] = entry;
                known &= !Double.isNaN(entry);
            }
        }
        if (known && Covariances.problem(matrix, 0, size, work) != null) {
            throw new RowException(
                    0,
                    "cross_covariance is too large for this row's process_covariance and observation_covariance:"
                            + " together they are not positive semi-definite; reduce it");
        }
    }

    private void requireCovariance(RowMatrix source, double[] values, int size) {
        String problem = Covariances.problem(values, 0, size, work);
        if (problem != null) {
            throw new RowException(0, source.key + ", which reads " + source.sources() + ", " + problem);
        }
    }
}
