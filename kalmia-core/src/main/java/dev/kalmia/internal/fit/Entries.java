package dev.kalmia.internal.fit;

import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import java.util.List;

/** All the numbers of a model, or their rates of change, grouped by what they do. */
final class Entries {
    /** Q or the diffusion, then R, then S. */
    static final List<Coefficient> NOISES = List.of(
            Coefficient.PROCESS_COVARIANCE,
            Coefficient.DIFFUSION,
            Coefficient.OBSERVATION_COVARIANCE,
            Coefficient.CROSS_COVARIANCE);

    static final int PROCESS_NOISE = 0;
    static final int OBSERVATION_NOISE = 1;
    static final int PRIOR_COVARIANCE = 2;
    private static final int CROSS_NOISE = 3;
    private static final int FIRST_MEAN = 4;
    private static final int FIRST_DYNAMICS = 7;

    private final double[][][] matrices;

    private Entries(double[][]... matrices) {
        this.matrices = matrices;
    }

    static Entries of(Model model) {
        double[][] prior = model.prior().covariance();
        for (int i = 0; i < prior.length; i++) {
            prior[i][i] = Double.isFinite(prior[i][i]) ? prior[i][i] : 0;
        }
        return new Entries(
                model.matrix(processNoise(model)),
                model.matrix(Coefficient.OBSERVATION_COVARIANCE),
                prior,
                model.matrix(Coefficient.CROSS_COVARIANCE),
                model.matrix(Coefficient.INPUT_GAIN),
                model.matrix(Coefficient.FEEDTHROUGH),
                new double[][] {model.prior().mean()},
                model.matrix(motion(model)),
                model.matrix(Coefficient.OBSERVATION));
    }

    static Coefficient motion(Model model) {
        return model.isContinuous() ? Coefficient.DRIFT : Coefficient.TRANSITION;
    }

    static Coefficient processNoise(Model model) {
        return model.isContinuous() ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE;
    }

    double[][] matrix(int index) {
        return matrices[index];
    }

    private Entries copy() {
        double[][][] copy = new double[matrices.length][][];
        for (int m = 0; m < copy.length; m++) {
            copy[m] = Matrices.copy(matrices[m]);
        }
        return new Entries(copy);
    }

    Entries slopeTo(Entries other, double distance) {
        Entries slope = copy();
        for (int m = 0; m < matrices.length; m++) {
            for (int i = 0; i < matrices[m].length; i++) {
                for (int j = 0; j < matrices[m][i].length; j++) {
                    slope.matrices[m][i][j] = (other.matrices[m][i][j] - matrices[m][i][j]) / distance + 0.0;
                }
            }
        }
        return slope;
    }

    Entries withUncertaintyTimes(double factor) {
        Entries scaled = copy();
        for (int m = 0; m < FIRST_MEAN; m++) {
            for (double[] row : scaled.matrices[m]) {
                for (int j = 0; j < row.length; j++) {
                    row[j] *= factor;
                }
            }
        }
        return scaled;
    }

    boolean isCloseTo(Entries other) {
        for (int m = 0; m < matrices.length; m++) {
            for (int i = 0; i < matrices[m].length; i++) {
                for (int j = 0; j < matrices[m][i].length; j++) {
                    double entry = matrices[m][i][j];
                    if (!(Math.abs(entry - other.matrices[m][i][j]) <= 1e-8 * Math.abs(entry))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    boolean hasUncertainty() {
        return hasAny(0, FIRST_MEAN);
    }

    boolean hasPriorCovariance() {
        return hasAny(PRIOR_COVARIANCE, PRIOR_COVARIANCE + 1);
    }

    boolean hasMeans() {
        return hasAny(FIRST_MEAN, FIRST_DYNAMICS);
    }

    boolean hasDynamics() {
        return hasAny(FIRST_DYNAMICS, matrices.length);
    }

    boolean hasDynamicsFrom(int state) {
        for (int m = FIRST_DYNAMICS; m < matrices.length; m++) {
            for (double[] row : matrices[m]) {
                if (row[state] != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean hasAny(int from, int to) {
        for (int m = from; m < to; m++) {
            if (!Matrices.isZero(matrices[m])) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the uncertainty is positive semi-definite, with no cross covariance. */
    boolean isCovariance() {
        for (int m = 0; m < CROSS_NOISE; m++) {
            int n = matrices[m].length;
            if (Covariances.problem(Matrices.flatten(matrices[m]), 0, n, new double[n * n + n]) != null) {
                return false;
            }
        }
        return !hasAny(CROSS_NOISE, CROSS_NOISE + 1);
    }

    /** Returns {matrix, row, column} if the only uncertainty is a 1 below a noise's diagonal, and its mirror. */
    int[] onlyPair() {
        int[] pair = {};
        int found = 0;
        for (int m = 0; m < PRIOR_COVARIANCE; m++) {
            for (int i = 0; i < matrices[m].length; i++) {
                for (int j = 0; j <= i; j++) {
                    found += matrices[m][i][j] == 0 ? 0 : 1;
                    if (j < i && Math.abs(matrices[m][i][j] - 1) < 1e-9) {
                        pair = new int[] {m, i, j};
                    }
                }
            }
        }
        return found == 1 && !hasAny(PRIOR_COVARIANCE, FIRST_MEAN) ? pair : new int[0];
    }
}
