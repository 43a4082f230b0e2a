package dev.kalmia.internal.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.model.Model;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The log-likelihood of some series as a function of the parameters. All its filters share one compiled kernel. */
final class LikelihoodFunction {
    /** Enough blocks for the spread of their scores to estimate the information. */
    private static final int BLOCKS = 128;

    final List<Series> data;
    final ParameterRoles roles;

    private final ParametricModel family;
    private final EvaluationCounter counter;

    private final VarianceScores scores;
    private final boolean usesScores;
    private long mostValues;
    private @Nullable KalmiaException firstFailure;

    LikelihoodFunction(ParametricModel family, ParameterRoles roles, List<Series> data, EvaluationCounter counter) {
        this.family = family;
        this.roles = roles;
        this.data = data;
        this.counter = counter;
        scores = new VarianceScores(roles, data);
        usesScores = scores.areWorthwhile();
    }

    /** Runs the filter. The pass has failed if the values make no model, or one that cannot take the data. */
    Evaluation at(double[] values) {
        return evaluate(values, false);
    }

    /** The same, with the derivatives by the variances where those can be had. */
    Evaluation withScoresAt(double[] values) {
        return evaluate(values, usesScores);
    }

    private Evaluation evaluate(double[] values, boolean scored) {
        counter.spend();
        try {
            Model model = family.at(values);
            Evaluation pass = scored ? scores.run(model) : run(roles.estimatorFor(model), data);
            // With no noise left a value adds no term, which would look like a better fit while it ignores the data.
            mostValues = Math.max(mostValues, pass.count());
            return pass.failed() || pass.count() < mostValues ? Evaluation.FAILED : pass;
        } catch (KalmiaException e) {
            firstFailure = firstFailure == null ? e : firstFailure;
            return Evaluation.FAILED;
        }
    }

    /** Returns why no values could be found for which the data have a likelihood. */
    KalmiaException failure() {
        return firstFailure != null
                ? firstFailure
                : new KalmiaException("the likelihood is not finite at any start; rescale the data, or give starts");
    }

    static Evaluation run(Estimator estimator, List<Series> data) {
        Filter filter = estimator.filter();
        long total = Slices.count(data);
        long blockRows = (total + BLOCKS - 1) / BLOCKS;
        int blocks = (int) ((total + blockRows - 1) / blockRows);
        double[][] sums = new double[3][blocks];
        double earlier = 0;
        double[] totals = new double[2];
        long done = 0;
        for (Series series : data) {
            filter.reset();
            for (int row = 0; row < series.rowCount(); ) {
                int block = (int) (done / blockRows);
                int end = (int) Math.min(series.rowCount(), row + (block + 1) * blockRows - done);
                filter.step(series, row, end, totals);
                done += end - row;
                row = end;
                sums[0][block] = earlier + filter.logLikelihood();
                sums[1][block] = totals[0];
                sums[2][block] = totals[1];
            }
            earlier += filter.logLikelihood();
        }
        return new Evaluation(sums[0], sums[1], sums[2]);
    }
}
