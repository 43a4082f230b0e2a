package dev.kalmia.internal.fit;

import dev.kalmia.internal.fit.ParameterRoles.Role;
import dev.kalmia.internal.smooth.Scores;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;

/**
 * The analytic derivatives by all the variances at once, for about the cost of two and a half passes of the filter.
 *
 * <p>The score vector of Koopman and Shephard (1992).
 */
final class VarianceScores {
    /** The backward pass keeps each row's gains; beyond this many numbers, differences spare the memory. */
    private static final long MOST_STORED = 4_000_000;

    /** Each series sets the backward pass up anew, which very short ones do not repay. */
    private static final int FEWEST_ROWS = 16;

    private final ParameterRoles roles;
    private final List<Series> data;
    private final List<Integer> parameters = new ArrayList<>();
    private final List<Model> directions = new ArrayList<>();
    private boolean dynamicsVary;

    VarianceScores(ParameterRoles roles, List<Series> data) {
        this.roles = roles;
        this.data = data;
        for (int i = 0; i < roles.kinds.length; i++) {
            dynamicsVary |= roles.kinds[i] == Role.OTHER;
            if (roles.hasScore(i)) {
                parameters.add(i);
            }
        }
    }

    /** Tells whether the scores exist, and replace enough passes to pay. */
    boolean areWorthwhile() {
        Model model = roles.model;
        long stored = (model.stateCount() + 12L)
                * model.observationCount()
                * Slices.longest(data).rowCount();
        return roles.linear
                && parameters.size() >= (parameters.size() == roles.kinds.length ? 2 : 3)
                && stored <= MOST_STORED
                && Slices.count(data) >= (long) FEWEST_ROWS * data.size()
                && Scores.supports(model);
    }

    /** Returns a pass of one block, with the derivatives unless rounding has spoilt them. */
    Evaluation run(Model model) {
        if (directions.isEmpty() || dynamicsVary) {
            findDirections(model);
        }
        double[][] sums = new double[3][1];
        double[] bySquares = new double[roles.kinds.length];
        double[] byDeterminant = new double[bySquares.length];
        boolean reliable = true;
        for (Series series : data) {
            Scores scores = Scores.of(model, roles.structureFor(model), series, directions);
            sums[0][0] += scores.engine().logLikelihood();
            sums[1][0] += scores.engine().squares();
            sums[2][0] += (double) scores.engine().count();
            reliable &= scores.isReliable();
            for (int k = 0; k < parameters.size(); k++) {
                bySquares[parameters.get(k)] += scores.squaresDerivative(k);
                byDeterminant[parameters.get(k)] += scores.logDeterminantDerivative(k);
                reliable &= Double.isFinite(scores.derivative(k));
            }
        }
        Evaluation pass = new Evaluation(sums[0], sums[1], sums[2]);
        return reliable ? pass.withScores(bySquares, byDeterminant) : pass;
    }

    private void findDirections(Model model) {
        directions.clear();
        for (int i : parameters) {
            directions.add(model.toBuilder()
                    .matrix(Entries.processNoise(model), roles.slopes[i].matrix(Entries.PROCESS_NOISE))
                    .matrix(Coefficient.OBSERVATION_COVARIANCE, roles.slopes[i].matrix(Entries.OBSERVATION_NOISE))
                    .build());
        }
    }
}
