package dev.kalmia.internal.linear;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.PathSampler;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;

/**
 * Draws paths given the data. The smoother's error has one distribution whatever the values observed, so a path is the
 * smoothed mean plus the error that the smoother makes on a simulated series with the same gaps. That error does not
 * depend on where a diffuse state starts, so it starts at the prior's mean.
 *
 * <p>Source: Durbin and Koopman (2002), A simple and efficient simulation smoother for state space time series analysis.
 */
final class SimulationSmoother implements PathSampler {
    /** The share of a signal's spread that the rounding of a simulated value may reach. */
    private static final double MOST_ROUNDING = 1e-3;

    private final LinearEstimator estimator;
    private final Model model;
    private final Series series;
    private final int m;
    private final int states;
    private final double[][] priorCovariance;
    private final double[][] means;

    /** For each signal, its largest smoothed standard deviation, or a sliver of its size if it is exact. */
    private final double[] spreads;

    SimulationSmoother(LinearEstimator estimator, Series series, int states) {
        this.estimator = estimator;
        this.series = series;
        this.states = states;
        model = estimator.statedModel();
        m = model.observationCount();
        if (!model.angleNames().isEmpty()) {
            throw new KalmiaException("an angle that wraps is not Gaussian, so whole paths of "
                    + model.angleNames().get(0) + " cannot be drawn exactly; unwrap it, and model it as a plain value");
        }
        priorCovariance = Belief.priorCovariance(model);
        for (int i = 0; i < priorCovariance.length; i++) {
            priorCovariance[i][i] = Double.isInfinite(priorCovariance[i][i]) ? 0 : priorCovariance[i][i];
        }
        Smoothed smoothed = estimator.smooth(series);
        means = new double[series.rowCount()][];
        spreads = new double[m];
        for (int row = 0; row < means.length; row++) {
            Answer answer = smoothed.answers().apply(row);
            means[row] = meansOf(answer);
            Estimate signal = answer.signal();
            for (int j = 0; j < m; j++) {
                if (signal.isDetermined(j)) {
                    spreads[j] = Math.max(spreads[j], signal.standardDeviation(j) + 1e-6 * Math.abs(signal.mean(j)));
                }
            }
        }
    }

    private double[] meansOf(Answer answer) {
        double[] row = new double[m + states];
        put(answer.signal(), row, 0, m);
        if (states > 0) {
            put(answer.state(), row, m, states);
        }
        return row;
    }

    private static void put(Estimate estimate, double[] row, int at, int count) {
        for (int i = 0; i < count; i++) {
            row[at + i] = estimate.isDetermined(i) ? estimate.mean(i) : Double.NaN;
        }
    }

    @Override
    public double[][] draw(Draws draws) {
        double[][] path = new double[means.length][m + states];
        Smoothed smoothed = estimator.smooth(simulate(draws, path));
        for (int row = 0; row < path.length; row++) {
            double[] estimated = meansOf(smoothed.answers().apply(row));
            for (int i = 0; i < estimated.length; i++) {
                path[row][i] = means[row][i] + (path[row][i] - estimated[i]);
            }
        }
        return path;
    }

    /** Returns a simulated series with the data's gaps, inputs and intervals, and writes the truth behind it. */
    private Series simulate(Draws draws, double[][] truth) {
        Sampler sampler = new LinearSampler(model, priorCovariance, draws);
        double[][] columns = new double[m][truth.length];
        double[] y = new double[m];
        double[] u = new double[series.inputCount()];
        for (int row = 0; row < truth.length; row++) {
            SeriesRows.read(series, row, y, u);
            try {
                sampler.step(series.interval(row), u);
            } catch (RowException problem) {
                throw new RowException(row, problem.problem());
            }
            for (int j = 0; j < m; j++) {
                truth[row][j] = sampler.signal(j);
                columns[j][row] = Double.isNaN(y[j]) ? Double.NaN : sampler.observation(j);
                if (spreads[j] > 0 && Math.ulp(truth[row][j]) > MOST_ROUNDING * spreads[j]) {
                    throw new RowException(
                            row,
                            "the model is unstable, and by this row a simulated "
                                    + model.observationNames().get(j)
                                    + " is too large to keep a draw's digits; draw paths of a shorter stretch");
                }
            }
            for (int i = 0; i < states; i++) {
                truth[row][m + i] = sampler.state(i);
            }
        }
        return SeriesRows.withColumns(series, columns);
    }
}
