package dev.kalmia.model;

import dev.kalmia.internal.linalg.Covariances;
import dev.kalmia.internal.linalg.Matrices;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the state before any data, and when that holds. Immutable.
 *
 * <p>In a stated prior, a variance of {@link Double#POSITIVE_INFINITY} makes that one state diffuse.
 */
public final class Prior {
    /** The kinds of prior. */
    public enum Kind {
        /** Nothing is known. */
        DIFFUSE,
        /** The distribution that the dynamics settle to without inputs, at the first observation. */
        STATIONARY,
        /** A stated mean and covariance at the first observation. */
        AT_FIRST_OBSERVATION,
        /** A stated mean and covariance one step before the first observation. */
        BEFORE_FIRST_OBSERVATION
    }

    private final Kind kind;
    private final double[] mean;
    private final double[][] covariance;

    private Prior(Kind kind, double[] mean, double[][] covariance) {
        this.kind = kind;
        this.mean = mean;
        this.covariance = covariance;
    }

    /** Returns the prior of no knowledge: the exact limit of an ever larger variance. */
    public static Prior diffuse() {
        return new Prior(Kind.DIFFUSE, new double[0], new double[0][]);
    }

    /** Returns the zero-mean distribution that the model's dynamics settle to. They must be stable and constant. */
    public static Prior stationary() {
        return new Prior(Kind.STATIONARY, new double[0], new double[0][]);
    }

    /** Returns a prior for the state at the first row, which is therefore not predicted. */
    public static Prior atFirstObservation(double[] mean, double[][] covariance) {
        return stated(Kind.AT_FIRST_OBSERVATION, mean, covariance);
    }

    /** Returns a prior for a single state at the first row. */
    public static Prior atFirstObservation(double mean, double variance) {
        return atFirstObservation(new double[] {mean}, new double[][] {{variance}});
    }

    /** Returns a prior for the state one step before the first row, which is therefore predicted first. */
    public static Prior beforeFirstObservation(double[] mean, double[][] covariance) {
        return stated(Kind.BEFORE_FIRST_OBSERVATION, mean, covariance);
    }

    /** Returns a prior for a single state one step before the first row. */
    public static Prior beforeFirstObservation(double mean, double variance) {
        return beforeFirstObservation(new double[] {mean}, new double[][] {{variance}});
    }

    private static Prior stated(Kind kind, double[] mean, double[][] covariance) {
        int n = mean.length;
        if (n == 0 || covariance.length != n || Arrays.stream(covariance).anyMatch(row -> row.length != n)) {
            throw new ModelException(
                    "prior", "the prior's mean has " + n + " values, so its covariance must be " + n + " by " + n);
        }
        double[][] finite = Matrices.copy(covariance);
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(mean[i])) {
                throw new ModelException(
                        "prior", "value " + (i + 1) + " of the prior's mean is " + mean[i] + "; give a finite number");
            }
            if (covariance[i][i] == Double.POSITIVE_INFINITY) {
                requireUncorrelated(covariance, i);
                finite[i][i] = 0;
            }
        }
        MatrixChecks.requireFinite("prior", "the prior's covariance", finite);
        MatrixChecks.requireCovariance("prior", "the prior's covariance", finite);
        double[][] symmetric = Matrices.copy(covariance);
        Covariances.symmetrise(symmetric);
        return new Prior(kind, mean.clone(), symmetric);
    }

    private static void requireUncorrelated(double[][] covariance, int state) {
        for (int j = 0; j < covariance.length; j++) {
            if (j != state && (covariance[state][j] != 0 || covariance[j][state] != 0)) {
                throw new ModelException(
                        "prior",
                        "state " + (state + 1) + " has an infinite prior variance, so set the rest of its row and"
                                + " column in the prior's covariance to 0");
            }
        }
    }

    /** Returns the kind of prior. */
    public Kind kind() {
        return kind;
    }

    /** Returns a copy of the stated mean, which is empty for a diffuse or stationary prior. */
    public double[] mean() {
        return mean.clone();
    }

    /** Returns a copy of the stated covariance, which is empty for a diffuse or stationary prior. */
    public double[][] covariance() {
        return Matrices.copy(covariance);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Prior that
                && kind == that.kind
                && Arrays.equals(mean, that.mean)
                && Arrays.deepEquals(covariance, that.covariance);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, Arrays.hashCode(mean), Arrays.deepHashCode(covariance));
    }

    @Override
    public String toString() {
        return mean.length == 0
                ? kind.toString()
                : kind + " " + Arrays.toString(mean) + " " + Arrays.deepToString(covariance);
    }
}
