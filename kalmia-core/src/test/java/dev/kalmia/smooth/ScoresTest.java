package dev.kalmia.smooth;

import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.smooth.Scores;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Problem;
import dev.kalmia.oracle.Tolerance;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The likelihood's derivatives along Q and R, against central differences of the joint Gaussian's likelihood. */
class ScoresTest {
    /** A power of two keeps a singular Q singular. The difference's own error is about the square of this. */
    private static final double STEP = 0x1p-14;

    @ParameterizedTest
    @EnumSource(names = {"ORDINARY", "DIFFUSE", "SINGULAR_DIFFUSE", "CONTINUOUS_DIFFUSE", "HUGE_PRIOR"})
    void equalTheSlopesOfTheLikelihood(Family family) {
        family.forEach(ScoresTest::applies, problem -> {
            Model model = problem.model();
            Scores scores = Scores.of(
                    model, Structure.of(model), problem.series(), List.of(scaled(model, 1, 0), scaled(model, 0, 1)));
            Tolerance tolerance = new Tolerance(1e-6);
            tolerance.check("along Q", scores.derivative(0), slope(problem, STEP, 0));
            tolerance.check("along R", scores.derivative(1), slope(problem, 0, STEP));
        });
    }

    /** A stationary prior moves with Q, and a varying R is not in the model's matrix. */
    private static boolean applies(Problem problem) {
        Model model = problem.model();
        return Scores.supports(model)
                && model.prior().kind() != Prior.Kind.STATIONARY
                && !model.varies(Coefficient.OBSERVATION_COVARIANCE);
    }

    private static double slope(Problem problem, double q, double r) {
        double above = JointGaussian.of(scaled(problem.model(), 1 + q, 1 + r), problem.series())
                .logLikelihood(problem.rows());
        double below = JointGaussian.of(scaled(problem.model(), 1 - q, 1 - r), problem.series())
                .logLikelihood(problem.rows());
        return (above - below) / (2 * STEP);
    }

    private static Model scaled(Model model, double q, double r) {
        Coefficient noise = model.isContinuous() ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE;
        return model.toBuilder()
                .matrix(noise, times(model.matrix(noise), q))
                .observationCovariance(times(model.matrix(Coefficient.OBSERVATION_COVARIANCE), r))
                .build();
    }

    private static double[][] times(double[][] matrix, double factor) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).map(value -> value * factor).toArray())
                .toArray(double[][]::new);
    }
}
