package dev.kalmia.internal.gps;

import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chooses the {@code track} recipe's parameters so that each fix is best predicted from all the others.
 *
 * <p>The likelihood alone is ruled by the few hardest manoeuvres, and reads a stop-and-go journey as a still object seen
 * through great noise. A mean distance is not, but it cannot see the size of the variances, and hardly the velocity
 * time. So the likelihood keeps a small vote, which settles those.
 */
final class CrossValidation {
    /** The weight of the log-likelihood per fix against the logarithm of the mean distance. */
    private static final double LIKELIHOOD_WEIGHT = 0.25;

    /** The search moves in logarithms, by strides from the first down to the last. */
    private static final double FIRST_STRIDE = 2;

    private static final double LAST_STRIDE = 1.0 / 16;

    /** A gain of a hundredth of a percent is not worth a move. */
    private static final double WORTHWHILE = 1e-4;

    private static final int MAX_SWEEPS = 60;

    /** A micrometre: fixes that lie on a line must not send the logarithm to minus infinity. */
    private static final double NEGLIGIBLE = 1e-6;

    private final ParametricModel family;
    private final List<Parameter> parameters;
    private final LeaveOneOut leaveOneOut;
    private final double interval;

    /** Whether all the variances are free, so that their common factor has a closed form. */
    private final boolean scalable;

    private double[] best = new double[0];
    private double bestCost = Double.POSITIVE_INFINITY;

    private CrossValidation(ParametricModel family, List<Series> tracks, boolean scalable) {
        this.family = family;
        this.scalable = scalable;
        parameters = family.parameters();
        leaveOneOut = new LeaveOneOut(tracks);
        interval = medianInterval(tracks);
    }

    /** Returns the parameters' values; none if the fixes are all at one place, and so say nothing of motion. */
    static Map<String, Double> fit(ParametricModel family, List<Series> tracks) {
        int free = 0;
        for (Parameter parameter : family.parameters()) {
            boolean unbounded = parameter.min() <= GpsFit.LEAST_VARIANCE && Double.isInfinite(parameter.max());
            free += isVariance(parameter) && unbounded ? 1 : 0;
        }
        return new CrossValidation(family, tracks, free == 3).search();
    }

    private Map<String, Double> search() {
        double size = 1;
        for (int round = 0; round < 2 && size > 0; round++) {
            size *= leaveOneOut.of(family.at(start(size, 7, 1, 0.4))).squares() / 2;
        }
        Map<String, Double> values = new LinkedHashMap<>();
        if (!(size > 0)) {
            return values;
        }
        for (double memory : new double[] {1, 7, 150}) {
            for (double wander : new double[] {0.02, 1, 20}) {
                for (double noise : new double[] {0.007, 0.4, 20}) {
                    offer(start(size, memory, wander, noise));
                }
            }
        }
        double stride = FIRST_STRIDE;
        for (int sweep = 0; sweep < MAX_SWEEPS && stride >= LAST_STRIDE; sweep++) {
            stride = sweep(Math.exp(stride)) ? stride : stride / 2;
        }
        for (int i = 0; i < best.length; i++) {
            values.put(parameters.get(i).name(), best[i]);
        }
        return values;
    }

    /** Takes the size of one interval's acceleration noise in m², and the other parameters as multiples of it. */
    private double[] start(double size, double memory, double wander, double noise) {
        double[] values = new double[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (parameters.get(i).name()) {
                case "velocity_time" -> memory * interval;
                case "acceleration_density" -> size / (interval * interval * interval);
                case "position_density" -> size * wander / interval;
                default -> size * noise;
            };
        }
        return bounded(values);
    }

    /** Tries each parameter up and down by a factor, and then all the variances together. */
    private boolean sweep(double factor) {
        boolean moved = false;
        for (int i = 0; i < best.length; i++) {
            moved |= offer(times(i, factor)) || offer(times(i, 1 / factor));
        }
        return moved || (!scalable && (offer(scaled(best, factor)) || offer(scaled(best, 1 / factor))));
    }

    private double[] times(int index, double factor) {
        double[] values = best.clone();
        values[index] *= factor;
        return bounded(values);
    }

    private double[] scaled(double[] from, double factor) {
        double[] values = from.clone();
        for (int i = 0; i < values.length; i++) {
            values[i] *= isVariance(parameters.get(i)) ? factor : 1;
        }
        return bounded(values);
    }

    private double[] bounded(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] =
                    Math.max(parameters.get(i).min(), Math.min(parameters.get(i).max(), values[i]));
        }
        return values;
    }

    /** Keeps values that are better than the best so far, and tells whether they were. */
    private boolean offer(double[] values) {
        if (Arrays.equals(values, best)) {
            return false;
        }
        LeaveOneOut.Score score = leaveOneOut.of(family.at(values));
        double scale = scalable ? Math.max(score.squares() / 2, leastScale(values)) : 1;
        double logLikelihood = score.logLikelihood() + score.squares() * (1 - 1 / scale) / 2 - Math.log(scale);
        double cost = Math.log(score.distance() + NEGLIGIBLE) - LIKELIHOOD_WEIGHT * logLikelihood;
        if (!(cost < bestCost - WORTHWHILE)) {
            return false;
        }
        best = scaled(values, scale);
        bestCost = cost;
        return true;
    }

    private double leastScale(double[] values) {
        double least = Double.MIN_NORMAL;
        for (int i = 0; i < values.length; i++) {
            least = isVariance(parameters.get(i))
                    ? Math.max(least, parameters.get(i).min() / values[i])
                    : least;
        }
        return least;
    }

    private static boolean isVariance(Parameter parameter) {
        return !parameter.name().equals("velocity_time");
    }

    private static double medianInterval(List<Series> tracks) {
        double[] intervals = tracks.stream()
                .flatMapToDouble(track -> IntStream.range(1, track.rowCount()).mapToDouble(track::interval))
                .filter(seconds -> seconds > 0)
                .sorted()
                .toArray();
        return intervals.length == 0 ? 1 : intervals[intervals.length / 2];
    }
}
