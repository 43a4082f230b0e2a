package dev.kalmia.internal.engine;

import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;

/** A model's C, D and R on one row, and the independent sensors that they make. */
public final class Sensors {
    public final Decorrelation independent;
    public final RowMatrix rows;
    public final RowMatrix noise;

    /** Changes whenever the independent sensors do. */
    long version;

    private final RowMatrix feedthrough;
    private final RowMatrix rowsToRead;
    private final boolean fed;
    private final boolean[] missing;

    public Sensors(Model model) {
        int m = model.observationCount();
        rows = new RowMatrix(model, Coefficient.OBSERVATION);
        noise = new RowMatrix(model, Coefficient.OBSERVATION_COVARIANCE);
        feedthrough = new RowMatrix(model, Coefficient.FEEDTHROUGH);
        rowsToRead = new RowMatrix(model, Coefficient.OBSERVATION);
        fed = model.uses(Coefficient.FEEDTHROUGH);
        missing = new boolean[m];
        boolean correlated = false;
        for (int s = 0; s < m; s++) {
            for (int t = 0; t < s; t++) {
                correlated |= noise.values[s * m + t] != 0;
            }
        }
        independent = new Decorrelation(new Layout(model.stateCount()), m, correlated);
        independent.select(rows.values, noise.values, m, new double[m]);
    }

    /** Tells whether the observations go to the kernel as they are. */
    public boolean isPlain() {
        return !fed && !independent.canMix() && !rows.varies() && !noise.varies();
    }

    /** Makes the sensors those of a row. */
    public void select(double[] y, double[] u) {
        boolean changed = rows.fill(u);
        changed |= noise.fill(u);
        for (int s = 0; independent.canMix() && s < missing.length; s++) {
            changed |= missing[s] != Double.isNaN(y[s]);
            missing[s] = Double.isNaN(y[s]);
        }
        if (changed) {
            independent.select(rows.values, noise.values, missing.length, y);
            version++;
        }
        rows.requireKnownFor(y, false);
    }

    /** Sets the selected sensors' values. */
    public void read(double[] y, double[] u) {
        if (fed) {
            feedthrough.fill(u);
            feedthrough.requireKnownFor(y, false);
        }
        for (int s = 0; s < missing.length; s++) {
            double shift = fed && !Double.isNaN(y[s]) ? feedthrough.requireTimes(s, u, 0) : 0;
            independent.values[s] = y[s] - shift;
            independent.sizes[s] = Math.abs(y[s]) + Math.abs(shift);
        }
        independent.unmixValues();
    }

    /** Returns C on the row with these inputs, and leaves the selected sensors alone. */
    public double[] rowsAt(double[] u) {
        rowsToRead.fill(u);
        return rowsToRead.values;
    }

    /** Returns one entry of D u, which is NaN if an input that it needs is missing. */
    public double shift(int observation, double[] u) {
        if (!fed) {
            return 0;
        }
        feedthrough.fill(u);
        return feedthrough.times(observation, u);
    }
}
