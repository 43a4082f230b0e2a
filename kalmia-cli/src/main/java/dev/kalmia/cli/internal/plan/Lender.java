package dev.kalmia.cli.internal.plan;

import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Pass;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lends short keys the ratios of their variances, from one fit to many keys that were first brought to one size. Each
 * key's own prediction errors then give its size. A key with too few rows for that takes one relative to its level.
 */
final class Lender {
    private static final int FEWEST_VALUES = 3;

    final Fit fit;
    private final Set<String> variances;
    private final boolean isLogarithm;
    private final Estimator unit;
    private final double relativeSize;

    /** The variances are those that together set the size of all the model's noise. */
    Lender(ParametricModel family, Set<String> variances, List<Series> sample, Transform transform) {
        this.variances = variances;
        isLogarithm = transform == Transform.LOG;
        List<Series> moving =
                sample.stream().filter(series -> change(series) > 0).toList();
        fit = Fitter.standard()
                .fit(
                        family,
                        moving.isEmpty()
                                ? sample
                                : moving.stream()
                                        .map(series -> SeriesRows.times(series, 1 / change(series)))
                                        .toList());
        unit = Estimators.of(fit.model());
        double[] relative = moving.stream()
                .mapToDouble(series -> ownSize(series) / squaredLevel(series))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        relativeSize = relative.length == 0 ? 1 : relative[relative.length / 2];
    }

    Map<String, Double> parametersFor(Series series) {
        double own = values(series).count() < FEWEST_VALUES ? Double.NaN : ownSize(series);
        double size = Double.isNaN(own) ? relativeSize * squaredLevel(series) : own;
        Map<String, Double> parameters = new LinkedHashMap<>(fit.parameters());
        parameters.replaceAll((name, value) -> variances.contains(name) ? size * value : value);
        return parameters;
    }

    /** The mean squared normalised innovation is the likeliest factor for all the variances. NaN if there is none. */
    private double ownSize(Series series) {
        double[] sums = new double[2];
        try {
            new Pass(unit, series, Gate.off()).filter((filter, row) -> {
                sums[0] += filter.lastSquares();
                sums[1] += filter.lastCount();
            });
        } catch (RowException contradiction) {
            return Double.NaN;
        }
        return sums[0] / sums[1];
    }

    private double squaredLevel(Series series) {
        double squares = values(series).map(value -> value * value).average().orElse(0);
        return isLogarithm || squares == 0 ? 1 : squares;
    }

    /** Returns the root of the mean squared change. */
    private static double change(Series series) {
        double[] values = values(series).toArray();
        return Math.sqrt(IntStream.range(1, values.length)
                .mapToDouble(i -> (values[i] - values[i - 1]) * (values[i] - values[i - 1]))
                .average()
                .orElse(0));
    }

    static DoubleStream values(Series series) {
        return IntStream.range(0, series.rowCount())
                .mapToDouble(row -> series.observation(row, 0))
                .filter(value -> !Double.isNaN(value));
    }
}
