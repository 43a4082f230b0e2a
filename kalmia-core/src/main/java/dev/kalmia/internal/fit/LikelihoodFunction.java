package dev.kalmia.internal.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Structure;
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
            Evaluation pass = scored ? scores.run(model) : run(model, roles.structureFor(model), data);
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

    static Evaluation run(Model model, Structure structure, List<Series> data) {
        Engine engine = new Engine(model, structure);
        long total = Slices.count(data);
        long blockRows = (total + BLOCKS - 1) / BLOCKS;
        int blocks = (int) ((total + blockRows - 1) / blockRows);
        double[][] sums = new double[3][blocks];
        double[] earlier = new double[3];
        double[] y = new double[model.observationCount()];
        double[] u = new double[model.inputCount()];
        long done = 0;
        for (Series series : data) {
            engine.reset();
            for (int row = 0; row < series.rowCount(); ) {
                int block = (int) (done / blockRows);
                int end = (int) Math.min(series.rowCount(), row + (block + 1) * blockRows - done);
                step(engine, series, row, end, y, u);
                done += end - row;
                row = end;
                sums[0][block] = earlier[0] + engine.logLikelihood();
                sums[1][block] = earlier[1] + engine.squares();
                sums[2][block] = earlier[2] + (double) engine.count();
            }
            earlier[0] += engine.logLikelihood();
            earlier[1] += engine.squares();
            earlier[2] += (double) engine.count();
        }
        return new Evaluation(sums[0], sums[1], sums[2]);
    }

    /** Takes a range of rows, through the buffers y and u. */
    static void step(Engine engine, Series series, int from, int to, double[] y, double[] u) {
        for (int row = from; row < to; row++) {
            for (int j = 0; j < y.length; j++) {
                y[j] = series.observation(row, j);
            }
            for (int j = 0; j < u.length; j++) {
                u[j] = series.input(row, j);
            }
            engine.step(series.interval(row), y, u);
        }
    }
}
