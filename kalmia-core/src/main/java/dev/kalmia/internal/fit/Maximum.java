package dev.kalmia.internal.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.recipe.LagPolynomial;
import dev.kalmia.model.Model;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters at which a likelihood is greatest, and how the search for them ended. */
public final class Maximum {
    public enum Outcome {
        CONVERGED,
        NOT_CONVERGED,
        /** The model follows the data without error, so the variances are 0. */
        EXACT,
        /** The data leave fewer values to predict than there are parameters. */
        TOO_FEW_VALUES
    }

    /** What to maximise: the polynomials are to stay stable, and the given values are one start. */
    public record Problem(
            ParametricModel family, List<LagPolynomial> polynomials, Map<String, Double> given, int mostClimbs) {}

    /** Data of more than twice this length are searched on a sample of it, and only the last climb sees them all. */
    private static final int SAMPLE_ROWS = 10_000;

    private final Outcome outcome;
    private final double[] values;
    private final long predictedCount;
    private final Likelihood likelihood;
    private final Surface surface;
    private final @Nullable Climb climb;

    private Maximum(Problem problem, Anatomy anatomy, List<Series> data, List<double[]> given, Effort effort) {
        likelihood = new Likelihood(problem.family(), anatomy, Centring.of(anatomy, data), effort);
        Search search = new Search(likelihood, problem.polynomials(), anatomy.typical);
        List<double[]> starts = new ArrayList<>(given);
        if (starts.isEmpty() && !problem.given().isEmpty()) {
            starts.add(completed(problem.given(), anatomy, search.plainValues()));
        }
        int mostClimbs = given.isEmpty() ? problem.mostClimbs() : 1;
        boolean looksAround = problem.mostClimbs() > 1;
        Point start = search.screen(starts, mostClimbs);
        predictedCount = start.pass.count();
        boolean tooFew = predictedCount < anatomy.roles.length;
        Climb best = tooFew || search.isExact(start) ? null : search.climb(mostClimbs, looksAround);
        for (int round = 0; round < 2 && best != null && search.startedFarFrom(best.point); round++) {
            double[] found = search.surface().chart.values(best.point.z);
            search = new Search(likelihood, problem.polynomials(), found);
            start = search.screen(List.of(found), mostClimbs);
            best = search.isExact(start) ? null : search.climb(mostClimbs, looksAround);
        }
        climb = best;
        surface = search.surface();
        if (climb == null) {
            outcome = tooFew ? Outcome.TOO_FEW_VALUES : Outcome.EXACT;
            values = anatomy.withNoiseTimes(search.plainValues(), 0);
        } else {
            outcome = climb.converged() ? Outcome.CONVERGED : Outcome.NOT_CONVERGED;
            values = surface.chart.values(climb.point.z);
        }
    }

    /** The problem must have a parameter, and the data a row. */
    public static Maximum find(Problem problem, List<Series> data, Effort effort) {
        Anatomy anatomy = new Anatomy(problem.family());
        for (Series series : data) {
            requireShape(anatomy.model, series);
        }
        int sampleRows = Math.max(SAMPLE_ROWS, 20 * anatomy.model.stateCount());
        if (Rows.count(data) > 2L * sampleRows && problem.mostClimbs() > 1) {
            try {
                Maximum rough = new Maximum(problem, anatomy, Rows.sample(data, sampleRows), List.of(), effort);
                if (rough.climb != null && rough.predictedCount > sampleRows / 20) {
                    return new Maximum(problem, anatomy, data, List.of(rough.values), effort);
                }
            } catch (KalmiaException e) {
                // The whole data will fail in the same way, and name the row by its true number.
            }
        }
        return new Maximum(problem, anatomy, data, List.of(), effort);
    }

    static void requireShape(Model model, Series series) {
        if (series.observationCount() != model.observationCount()) {
            throw new KalmiaException("the model observes " + model.observationNames() + ", but the series has "
                    + series.observationCount() + " values a row; give one for each");
        }
        if (series.inputCount() != model.inputCount()) {
            throw new KalmiaException("the model reads the inputs " + model.inputNames() + ", but the series has "
                    + series.inputCount() + " inputs a row; give one for each");
        }
    }

    private static double[] completed(Map<String, Double> given, Anatomy anatomy, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = given.getOrDefault(anatomy.parameters.get(i).name(), values[i]);
        }
        return values;
    }

    public Outcome outcome() {
        return outcome;
    }

    public double[] values() {
        return values.clone();
    }

    /** Returns how many values are left to predict once the diffuse states are determined. */
    public long predictedCount() {
        return predictedCount;
    }

    public boolean isOnBound(int i) {
        return climb == null ? likelihood.anatomy.isNoise(i) : surface.axes[i].isOnBound(climb.point.z[i]);
    }

    /** Returns NaN where there is none. It costs about k² passes, and is not thread-safe. */
    public double[] standardErrors() {
        if (climb == null) {
            double[] none = new double[values.length];
            Arrays.fill(none, Double.NaN);
            return none;
        }
        return StandardErrors.at(surface, climb.point, climb.curvature);
    }

    /** Filters data with a fitted model, through the search's kernel unless the search was on a smaller form. */
    public Totals totals(Model model, List<Series> data) {
        return model.stateCount() == likelihood.anatomy.model.stateCount()
                ? new Totals(Likelihood.run(model, likelihood.anatomy.structureFor(model), data))
                : Predictions.totals(model, data);
    }
}
