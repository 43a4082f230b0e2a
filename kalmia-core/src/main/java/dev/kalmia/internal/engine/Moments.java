package dev.kalmia.internal.engine;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.linalg.Matrices;
import java.util.List;
import java.util.Objects;

/** An estimate of named quantities, held as their means and then the lower triangle of their covariance. */
public final class Moments implements Estimate {
    public final double[] values;
    private final List<String> names;
    private final int size;

    public Moments(List<String> names, double[] values) {
        this.names = names;
        this.values = values;
        size = names.size();
    }

    public Moments(List<String> names) {
        this(names, new double[names.size() * (names.size() + 1)]);
    }

    public static String overflow(String name) {
        return name + " has grown past the largest number; check that the model is meant to be unstable, and that a"
                + " sensor sees this state";
    }

    /** Writes an estimate's means and lower triangle, or returns false if a quantity is not determined. */
    public static boolean read(Estimate estimate, double[] to) {
        int n = estimate.size();
        for (int i = 0; i < n; i++) {
            if (!estimate.isDetermined(i)) {
                return false;
            }
            to[i] = estimate.mean(i);
            for (int j = 0; j <= i; j++) {
                to[n + i * n + j] = estimate.covariance(i, j);
            }
        }
        return true;
    }

    /** Returns a belief's states. */
    public static Moments ofStates(List<String> names, Belief belief) {
        if (!belief.factored) {
            return new Moments(names, belief.moments.clone());
        }
        double[] identity = new double[belief.n * belief.n];
        Matrices.setIdentity(identity, belief.n);
        return of(names, belief, identity);
    }

    /** Returns H x for the rows of H. One with a NaN in it is not determined. */
    public static Moments of(List<String> names, Belief belief, double[] rows) {
        Moments moments = new Moments(names);
        if (belief.factored) {
            belief.factor.describe(
                    rows, moments.size, moments.values, new double[belief.factor.workToDescribe(moments.size)]);
        } else {
            moments.project(belief.moments, belief.n, rows);
        }
        for (int e = 0; e < moments.size * belief.n; e++) {
            if (Double.isNaN(rows[e])) {
                moments.forget(e / belief.n);
            }
        }
        return moments;
    }

    private void project(double[] state, int n, double[] rows) {
        for (int a = 0; a < size; a++) {
            for (int j = 0; j < n; j++) {
                values[a] += rows[a * n + j] == 0 ? 0 : rows[a * n + j] * state[j];
                // The covariance of this quantity and state j, once a row needs it.
                double shared = Double.NaN;
                for (int b = 0; b <= a; b++) {
                    if (rows[b * n + j] != 0) {
                        shared = Double.isNaN(shared) ? covarianceWith(state, n, rows, a, j) : shared;
                        values[size + a * size + b] += rows[b * n + j] * shared;
                    }
                }
            }
        }
    }

    private static double covarianceWith(double[] state, int n, double[] rows, int row, int j) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double weight = rows[row * n + i];
            sum += weight == 0 ? 0 : weight * state[n + Math.max(i, j) * n + Math.min(i, j)];
        }
        return sum;
    }

    /** Returns C x + D u on the row with these inputs. */
    public static Moments ofSignal(List<String> names, Belief belief, Sensors sensors, double[] u) {
        Moments signal = of(names, belief, sensors.rowsAt(u));
        for (int s = 0; s < signal.size; s++) {
            double shift = sensors.shift(s, u);
            signal.values[s] += shift;
            if (Double.isNaN(shift)) {
                signal.forget(s);
            }
        }
        return signal;
    }

    /** Marks a quantity as not determined, because an input that it needs is missing. */
    public void forget(int index) {
        values[size + index * size + index] = Double.POSITIVE_INFINITY;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean isDetermined(int index) {
        return values[size + Objects.checkIndex(index, size) * (size + 1)] != Double.POSITIVE_INFINITY;
    }

    @Override
    public double mean(int index) {
        requireDetermined(index);
        return finite(values[index], index);
    }

    @Override
    public double covariance(int first, int second) {
        if (first == second) {
            return isDetermined(first)
                    ? finite(Math.max(0, values[size + first * (size + 1)]), first)
                    : Double.POSITIVE_INFINITY;
        }
        requireDetermined(first);
        requireDetermined(second);
        return finite(values[size + Math.max(first, second) * size + Math.min(first, second)], first);
    }

    private double finite(double value, int index) {
        if (!Double.isFinite(value)) {
            throw new KalmiaException(overflow(names.get(index)));
        }
        return value;
    }

    private void requireDetermined(int index) {
        if (!isDetermined(index)) {
            throw new IllegalStateException(
                    names.get(index) + " is not determined by the data so far; ask isDetermined first");
        }
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < size; i++) {
            text.append(i == 0 ? "" : ", ").append(names.get(i));
            text.append(isDetermined(i) ? " = " + values[i] + " +/- " + standardDeviation(i) : " undetermined");
        }
        return text.toString();
    }
}
