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
            ParametricModel family, List<LagPolynomial> polynomials, Map<String, Double> given, int mostAscents) {}

    /** Data of more than twice this length are searched on a sample of it, and only the last climb sees them all. */
    private static final int SAMPLE_ROWS = 10_000;

    /** Jumps of a log-likelihood that are smaller than this mislead no gradient. */
    private static final double ROUGH = 1e-2;

    private final Outcome outcome;
    private final double[] values;
    private final long predictedCount;
    private final LikelihoodFunction likelihood;
    private final Surface surface;
    private final @Nullable Bfgs ascent;

    /** The size of the likelihood's jumps near the top, or 0 if it is smooth there. */
    private double roughness;

    private Maximum(
            Problem problem, ParameterRoles roles, List<Series> data, List<double[]> given, EvaluationCounter counter) {
        likelihood = new LikelihoodFunction(problem.family(), roles, Centring.of(roles, data), counter);
        MultiStart search = new MultiStart(likelihood, problem.polynomials(), roles.typical);
        List<double[]> starts = new ArrayList<>(given);
        if (starts.isEmpty() && !problem.given().isEmpty()) {
            starts.add(completed(problem.given(), roles, search.plainValues()));
        }
        int mostAscents = given.isEmpty() ? problem.mostAscents() : 1;
        boolean looksAround = problem.mostAscents() > 1;
        Point start = search.screen(starts, mostAscents);
        predictedCount = start.pass.count();
        boolean tooFew = predictedCount < roles.kinds.length;
        Bfgs best = tooFew || search.isExact(start) ? null : search.ascend(mostAscents, looksAround);
        for (int round = 0; round < 2 && best != null && search.startedFarFrom(best.point); round++) {
            double[] found = search.surface().mapping.values(best.point.z);
            search = new MultiStart(likelihood, problem.polynomials(), found);
            start = search.screen(List.of(found), mostAscents);
            best = search.isExact(start) ? null : search.ascend(mostAscents, looksAround);
        }
        surface = search.surface();
        boolean converged = best != null && best.converged();
        if (best != null && !roles.smooth) {
            PatternSearch pattern = new PatternSearch(surface, best.point);
            boolean moved = pattern.climb();
            double jumps = pattern.roughness();
            roughness = jumps > ROUGH ? jumps : 0;
            if (roughness > 0) {
                best.point = pattern.point;
                best.curvature = pattern.information;
                converged = pattern.ended;
            } else if (moved) {
                best = new Bfgs(surface, pattern.point);
                best.finish();
                converged = best.converged();
            }
        }
        ascent = best;
        if (ascent == null) {
            outcome = tooFew ? Outcome.TOO_FEW_VALUES : Outcome.EXACT;
            values = roles.withNoiseTimes(search.plainValues(), 0);
        } else {
            outcome = converged ? Outcome.CONVERGED : Outcome.NOT_CONVERGED;
            values = surface.mapping.values(ascent.point.z);
        }
    }

    /** The problem must have a parameter, and the data a row. */
    public static Maximum find(Problem problem, List<Series> data, EvaluationCounter counter) {
        ParameterRoles roles = new ParameterRoles(problem.family(), data);
        int sampleRows = Math.max(SAMPLE_ROWS, 20 * roles.model.stateCount());
        // A sample starts in the middle, where a nonlinear model's prior would mislead its filter.
        if (roles.smooth && Slices.count(data) > 2L * sampleRows && problem.mostAscents() > 1) {
            try {
                Maximum rough = new Maximum(problem, roles, Slices.sample(data, sampleRows), List.of(), counter);
                if (rough.ascent != null && rough.predictedCount > sampleRows / 20) {
                    return new Maximum(problem, roles, data, List.of(rough.values), counter);
                }
            } catch (KalmiaException e) {
                // The whole data will fail in the same way, and name the row by its true number.
            }
        }
        return new Maximum(problem, roles, data, List.of(), counter);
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

    private static double[] completed(Map<String, Double> given, ParameterRoles roles, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = given.getOrDefault(roles.parameters.get(i).name(), values[i]);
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
        return ascent == null ? likelihood.roles.isNoise(i) : surface.axes[i].isOnBound(ascent.point.z[i]);
    }

    /** Returns the estimates' covariance, with NaN for a variance that is unknown. It costs k² passes. Not thread-safe. */
    public double[][] covariance() {
        if (ascent == null) {
            double[][] none = new double[values.length][values.length];
            for (double[] row : none) {
                Arrays.fill(row, Double.NaN);
            }
            return none;
        }
        return StandardErrors.at(surface, ascent.point, ascent.curvature, roughness);
    }

    /** Filters data with a fitted model, through the search's kernel unless the search was on a smaller form. */
    public Totals totals(Model model, List<Series> data) {
        return model.stateCount() == likelihood.roles.model.stateCount()
                ? new Totals(LikelihoodFunction.run(likelihood.roles.estimatorFor(model), data))
                : Predictions.totals(model, data);
    }
}
