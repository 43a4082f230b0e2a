package dev.kalmia.oracle;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A model, data drawn from it, and the true answers. */
public record Problem(long seed, Model model, Series series, JointGaussian truth, Tolerance tolerance) {
    /** Fills the values that are present in a pattern with draws from the model. */
    static Problem draw(long seed, Model model, Series pattern, Tolerance tolerance, Random random) {
        JointGaussian truth = JointGaussian.drawing(model, pattern, random);
        Problem blank = new Problem(seed, model, pattern, truth, tolerance);
        return new Problem(seed, model, blank.withValues(truth.values()), truth, tolerance);
    }

    public int rows() {
        return series.rowCount();
    }

    public double[] values(int row) {
        return IntStream.range(0, series.observationCount())
                .mapToDouble(j -> series.observation(row, j))
                .toArray();
    }

    public double[] inputs(int row) {
        return IntStream.range(0, series.inputCount())
                .mapToDouble(j -> series.input(row, j))
                .toArray();
    }

    /** Returns the series with other values, and the same inputs and intervals. */
    public Series withValues(double[][] values) {
        return Series.ofRows(values)
                .withInputRows(IntStream.range(0, rows()).mapToObj(this::inputs).toArray(double[][]::new))
                .withIntervals(
                        IntStream.range(0, rows()).mapToDouble(series::interval).toArray());
    }

    /** Gives one row to a filter. */
    public void step(KalmanFilter filter, int row) {
        filter.stepAfter(series.interval(row), values(row), inputs(row));
    }

    /** Returns a generator for a test's own choices, which repeats with the problem. */
    public Random random() {
        return Family.scrambled(~seed);
    }

    int size() {
        return (model.stateCount() + model.observationCount() + model.inputCount()) * 100 + rows();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("seed " + seed + "\n  prior " + model.prior());
        model.dynamicsLead().ifPresent(lead -> text.append("\n  ").append(lead));
        for (Coefficient coefficient : Coefficient.values()) {
            if (model.uses(coefficient)) {
                text.append("\n  " + coefficient.key() + " " + Arrays.deepToString(model.matrix(coefficient)));
            }
        }
        model.varyingEntries().forEach(entry -> text.append("\n  ").append(entry));
        for (int row = 0; row < rows(); row++) {
            text.append("\n  row " + row + " after " + series.interval(row) + ": " + Arrays.toString(values(row)));
            text.append(model.inputCount() == 0 ? "" : " inputs " + Arrays.toString(inputs(row)));
        }
        return text.toString();
    }
}
