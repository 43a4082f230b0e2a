package dev.kalmia.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.smooth.Smoothing;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.JointGaussian;
import dev.kalmia.oracle.Moments;
import dev.kalmia.oracle.Problem;
import dev.kalmia.oracle.Tolerance;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way of taking a step, forced, against the oracle and against the plain loops. */
class RoutesTest {
    @ParameterizedTest
    @EnumSource
    void theCompiledKernel(Family family) {
        family.forEach(problem -> check(problem, Route.COMPILED));
    }

    @ParameterizedTest
    @EnumSource
    void theLoops(Family family) {
        family.forEach(problem -> check(problem, Route.LOOPS));
    }

    @ParameterizedTest
    @EnumSource
    void theDenseKernel(Family family) {
        family.forEach(problem -> check(problem, Route.DENSE));
    }

    @ParameterizedTest
    @EnumSource
    void theInterpreterGivesTheCompiledKernelsBits(Family family) {
        family.forEach(problem -> {
            Engine compiled = engine(problem, Route.COMPILED);
            Engine interpreted = engine(problem, Route.INTERPRETED);
            for (int row = 0; row < problem.rows(); row++) {
                step(problem, compiled, row);
                step(problem, interpreted, row);
                assertThat(Moments.of(interpreted)).isEqualTo(Moments.of(compiled));
                assertThat(interpreted.logLikelihood()).isEqualTo(compiled.logLikelihood());
            }
        });
    }

    @Test
    void shortJobsAreInterpretedUntilTogetherTheyPayForCompiling() {
        // No other test has this structure, so none has compiled it.
        Model model = Examples.seasonal(7, 2).build();
        Series series = withGaps(model, 10);
        assertThat(BatchFilter.filter(model, series).kernel()).isEqualTo("interpreted");
        for (int job = 0; job < 1000; job++) {
            BatchFilter.logLikelihood(model, series);
        }
        assertThat(BatchFilter.filter(model, series).kernel()).isEqualTo("compiled");
    }

    @ParameterizedTest
    @CsvSource({"5, 1", "12, 1", "13, 4"})
    void copiedStatesInAnyOrderEqualTheJointGaussian(int n, int spacing) {
        Model model = Examples.seasonal(n, spacing).build();
        Series series = withGaps(model, 8);
        JointGaussian truth = JointGaussian.of(model, series);
        for (Route route : new Route[] {Route.LOOPS, Route.COMPILED}) {
            Tolerance.TIGHT.check(route + " filter", run(model, series, route), truth.state(7, 8));
            Smoothing smoothed = Smoothing.run(model, series, route);
            for (int row = 0; row < 8; row++) {
                Tolerance.TIGHT.check(route + " state " + row, smoothed.state(row), truth.state(row, 8));
                Tolerance.TIGHT.check(route + " signal " + row, smoothed.signal(row), truth.signal(row, 8));
            }
        }
    }

    /** Blocked products have an edge case at each remainder, and the choice of kernel changes with the size. */
    @Test
    void everySizeUpToFortyAgreesWithTheLoops() {
        for (int n = 1; n <= 40; n++) {
            Model model = Examples.dense(n, 1 + 7 * n % 20);
            Series series = withGaps(model, 6);
            for (Route route : new Route[] {Route.DENSE, Route.AUTOMATIC, Route.INFORMATION}) {
                Engine loops = run(model, series, Route.LOOPS);
                Engine other = run(model, series, route);
                Tolerance.TIGHT.check(route + " at size " + n, other, loops);
                Tolerance.TIGHT.check(route + " likelihood at size " + n, other.logLikelihood(), loops.logLikelihood());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"11, 20", "35, 3"})
    void aLargeDenseModelEqualsTheJointGaussian(int n, int m) {
        Model model = Examples.dense(n, m);
        Series series = withGaps(model, 2);

        Tolerance.TIGHT.check(
                "state",
                run(model, series, Route.DENSE),
                JointGaussian.of(model, series).state(1, 2));
    }

    @ParameterizedTest
    @EnumSource
    void theSquareRootForm(Family family) {
        family.forEach(problem -> check(problem, Route.SQUARE_ROOT));
    }

    @ParameterizedTest
    @EnumSource(names = {"ORDINARY", "CONTINUOUS", "LARGE"})
    void allRoutesAgreeToRoundingOnWellConditionedModels(Family family) {
        Tolerance rounding = new Tolerance(1e-10);
        family.forEach(problem -> {
            for (Route route : Route.values()) {
                Engine loops = engine(problem, Route.LOOPS);
                Engine other = engine(problem, route);
                for (int row = 0; row < problem.rows(); row++) {
                    step(problem, loops, row);
                    step(problem, other, row);
                    rounding.check(route + " state " + row, other, loops);
                }
                rounding.check(route + " likelihood", other.logLikelihood(), loops.logLikelihood());
            }
        });
    }

    private static void check(Problem problem, Route route) {
        Engine engine = engine(problem, route);
        Tolerance tolerance = problem.tolerance();
        for (int row = 0; row < problem.rows(); row++) {
            step(problem, engine, row);
            tolerance.check("state " + row, engine, problem.truth().state(row, row + 1));
            tolerance.check(
                    "likelihood " + row, engine.logLikelihood(), problem.truth().logLikelihood(row + 1));
            tolerance.check("nis " + row, engine.lastSquares(), problem.truth().normalisedInnovationSquared(row));
            tolerance.check("count " + row, engine.lastCount(), problem.truth().degreesOfFreedom(row));
            tolerance.check(
                    "predicted " + row,
                    engine.lastUpdate().predicted(),
                    problem.truth().state(row, row));
        }
    }

    /** Row 1 misses one value, and row 3 all. */
    private static Series withGaps(Model model, int rowCount) {
        Random random = new Random(1);
        double[][] rows = new double[rowCount][];
        Arrays.setAll(
                rows,
                row -> random.doubles(model.observationCount())
                        .map(v -> row == 3 ? Double.NaN : v)
                        .toArray());
        rows[1][0] = Double.NaN;
        return Series.ofRows(rows);
    }

    private static Engine run(Model model, Series series, Route route) {
        Engine engine = new Engine(model, Structure.of(model), route);
        double[] values = new double[series.observationCount()];
        for (int row = 0; row < series.rowCount(); row++) {
            for (int j = 0; j < values.length; j++) {
                values[j] = series.observation(row, j);
            }
            engine.step(1, values, Engine.NO_INPUTS);
        }
        return engine;
    }

    private static Engine engine(Problem problem, Route route) {
        return new Engine(problem.model(), Structure.of(problem.model()), route);
    }

    private static void step(Problem problem, Engine engine, int row) {
        engine.step(problem.series().interval(row), problem.values(row), problem.inputs(row));
    }
}
