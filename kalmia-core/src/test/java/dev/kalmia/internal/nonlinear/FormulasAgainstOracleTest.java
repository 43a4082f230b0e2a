package dev.kalmia.internal.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.formula.Elementary;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.RandomFormula;
import dev.kalmia.oracle.TextbookFilter;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormulasAgainstOracleTest {
    private static final int EFFORT = Integer.getInteger("kalmia.effort", 1);

    @Test
    void everyFunctionAndItsSlopes() {
        List<String> names = List.of("a", "b");
        Random random = new Random(1);
        for (int round = 0; round < 3 * EFFORT; round++) {
            List<RandomFormula> formulas = new ArrayList<>();
            Model.Builder builder = Model.builder().states("a", "b").table("line", RandomFormula.table());
            for (int kind = 0; kind < RandomFormula.KINDS; kind++) {
                formulas.add(RandomFormula.of(random, names, 1 + round % 3, kind));
                builder.observation("y" + kind, formulas.get(kind).text());
            }
            double[] mean = {random.nextGaussian(), random.nextGaussian()};
            Model model = builder.transition(Examples.diagonal(1, 1))
                    .processCovariance(new double[2][2])
                    .observationCovariance(new double[RandomFormula.KINDS][RandomFormula.KINDS])
                    .prior(Prior.atFirstObservation(mean, Examples.diagonal(1, 1)))
                    .build();
            NonlinearModel compiled = new NonlinearModel(model);
            Curve curve = new Curve(compiled, compiled.equations.sensors, 2);
            curve.differentiate(mean, new double[] {1});

            BigDecimal[] at = {new BigDecimal(mean[0]), new BigDecimal(mean[1])};
            for (int i = 0; i < formulas.size(); i++) {
                RandomFormula formula = formulas.get(i);
                assertNear(formula.text(), curve.values[i], formula.value().apply(at), 1e-13);
                assertNear(formula.text(), curve.slopes[2 * i], formula.slope(at, 0), 1e-12);
                assertNear(formula.text(), curve.slopes[2 * i + 1], formula.slope(at, 1), 1e-12);
            }
        }
    }

    private static void assertNear(String what, double actual, BigDecimal expected, double tolerance) {
        double value = expected.round(MathContext.DECIMAL128).doubleValue();
        assertThat(actual).as(what).isCloseTo(value, within(tolerance * (1 + Math.abs(value))));
    }

    private static void assertMatches(Estimate actual, TextbookFilter.Gaussian expected) {
        for (int i = 0; i < actual.size(); i++) {
            assertNear("mean", actual.mean(i), expected.mean()[i][0], 1e-10);
            for (int j = 0; j <= i; j++) {
                assertNear("covariance", actual.covariance(i, j), expected.covariance()[i][j], 1e-10);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EXTENDED", "UNSCENTED"})
    void filtersInBothFormsAndSmoothers(FilterMethod method) {
        for (long seed = 0; seed < 8L * EFFORT; seed++) {
            TextbookFilter oracle = new TextbookFilter(seed, method);
            Model model = oracle.model();
            double[][] rows = Nonlinears.rows(model, seed, 7, 1);
            oracle.run(rows);

            NonlinearEstimator estimator = new NonlinearEstimator(model);
            Filter compiled = estimator.filter();
            for (Filter filter : List.of(compiled, estimator.squareRootFilter())) {
                for (int t = 0; t < rows.length; t++) {
                    filter.step(1, rows[t], new double[0]);
                    assertMatches(filter.state(), oracle.filtered.get(t));
                }
                assertThat(filter.logLikelihood()).isCloseTo(oracle.logLikelihood, within(1e-9));
            }
            assertThat(compiled.squareRootRowCount())
                    .as("all but the first row are compiled")
                    .isOne();
            SmoothedSeries smoothed = Smoother.smooth(model, Series.ofRows(rows));
            for (int t = 0; t < rows.length; t++) {
                assertMatches(smoothed.state(t), oracle.smoothed.get(t));
            }
        }
    }

    @Test
    void theCheapFunctionsAreWithinAFewBits() {
        Random random = new Random(2);
        for (int k = 0; k < 100_000; k++) {
            double x = random.nextGaussian() * Math.pow(10, random.nextInt(16) - 9);
            double y = random.nextGaussian() * (k % 2 == 0 ? x : 1);
            double[][] pairs = {
                {Elementary.sin(x), StrictMath.sin(x)},
                {Elementary.cos(x), StrictMath.cos(x)},
                {Elementary.sinc(x), StrictMath.sin(x) / x},
                {Elementary.atan2(y, x), StrictMath.atan2(y, x)},
                {Elementary.hypot(x, y), StrictMath.hypot(x, y)}
            };
            for (double[] pair : pairs) {
                if (!(Math.abs(pair[0] - pair[1]) <= 4 * Math.ulp(pair[1]))) {
                    throw new AssertionError("at " + x + ", " + y + ": " + Arrays.deepToString(pairs));
                }
            }
        }
        double[] edges = {0.0, -0.0, 1, -1, 1e-320, 1e308, Double.POSITIVE_INFINITY, Double.NaN};
        for (double x : edges) {
            for (double y : edges) {
                assertThat(Double.valueOf(Elementary.atan2(y, x))).isEqualTo(Double.valueOf(StrictMath.atan2(y, x)));
            }
        }
        assertThat(Elementary.sincSlope(1e-5)).isCloseTo(-1e-5 / 3 + 1e-15 / 30, within(1e-20));
    }
}
