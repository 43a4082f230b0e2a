package dev.kalmia.smooth;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.FilteredSeries;
import dev.kalmia.oracle.Family;
import dev.kalmia.oracle.Moments;
import dev.kalmia.oracle.Problem;
import dev.kalmia.oracle.Rewritten;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Units and the order of the sensors are the user's choice, and must change nothing in the filter or the smoother. */
class InvarianceTest {
    @ParameterizedTest
    @EnumSource
    void eachStateMayHaveItsOwnUnit(Family family) {
        family.forEach(problem -> {
            double[] states = units(family, problem.random(), problem.model().stateCount());
            check(
                    problem,
                    Rewritten.scaled(problem, states, ones(problem.model().observationCount())),
                    states);
        });
    }

    @ParameterizedTest
    @EnumSource
    void eachSensorMayHaveItsOwnUnitToo(Family family) {
        family.forEach(problem -> {
            Random random = problem.random();
            double[] sensors = units(family, random, problem.model().observationCount());
            double[] states = units(family, random, problem.model().stateCount());
            check(problem, Rewritten.scaled(problem, states, sensors), states);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"ORDINARY", "DIFFUSE", "SINGULAR", "SINGULAR_DIFFUSE", "LARGE", "PARALLEL_SENSORS"})
    void theOrderOfTheSensorsDoesNotMatter(Family family) {
        family.forEach(problem -> problem.model().observationCount() > 1, problem -> {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, problem.model().observationCount())
                            .boxed()
                            .toList());
            Collections.shuffle(order.subList(1, order.size()), problem.random());
            Collections.rotate(order, 1);
            check(
                    problem,
                    Rewritten.reordered(problem, order.stream().mapToInt(i -> i).toArray()),
                    ones(problem.model().stateCount()));
        });
    }

    private static void check(Problem problem, Rewritten rewritten, double[] units) {
        FilteredSeries filtered = BatchFilter.filter(rewritten.model(), rewritten.series());
        for (int row = 0; row < problem.rows(); row++) {
            problem.tolerance()
                    .check(
                            "filtered " + row,
                            Moments.divided(filtered.state(row), units),
                            problem.truth().state(row, row + 1));
        }
        SmoothedSeries smoothed = Smoother.smooth(rewritten.model(), rewritten.series());
        for (int row = 0; row < problem.rows(); row++) {
            problem.tolerance()
                    .check(
                            "smoothed " + row,
                            Moments.divided(smoothed.state(row), units),
                            problem.truth().state(row, problem.rows()));
        }
    }

    /** From 1e-9 to 1e9. Only a power of two is sure to keep a singular model singular. */
    private static double[] units(Family family, Random random, int count) {
        return random.doubles(count, -30, 30)
                .map(power -> Math.pow(2, family.isSingular() ? Math.rint(power) : power))
                .toArray();
    }

    private static double[] ones(int count) {
        return IntStream.range(0, count).mapToDouble(i -> 1).toArray();
    }
}
