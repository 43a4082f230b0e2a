package dev.kalmia.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.FilterBank;
import dev.kalmia.filter.InformationFilter;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.oracle.Examples;
import dev.kalmia.steady.SteadyState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaLanguageTest {
    private static Model.Builder model() {
        return Model.builder()
                .states("x", "turn")
                .transition("x", "x")
                .processCovariance(Examples.diagonal(1, 1))
                .observation("y", "x")
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(new double[] {3, 0}, Examples.diagonal(1, 1)));
    }

    private static void assertRefused(Model.Builder model, String... words) {
        assertThatThrownBy(model::build).isInstanceOf(ModelException.class).hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2; -9; 6
            2^x^2 / 512; 1; 4.1588830833596715
            2^-x; 0.125; 0.08664339756999316
            12 / x / 2; 2; 0.6666666666666666
            1 - x - -1; -1; 1
            .5e1 * x; 15; 5
            sinc(turn); 1; 0
            hypot(turn, turn) * turn; 0; 0
            sqrt(turn^2) * turn; 0; 0
            if(x != 3, log(-x), x); 3; 1
            if(x <= 3, 2 * x, 1 / turn); 6; 2
            max(x, turn, 7); 7; 0
            """)
    void valuesAndSlopes(String formula, double value, double deviation) {
        KalmanFilter filter = KalmanFilter.of(model().output("it", formula).build());
        assertThat(filter.output("it")).isCloseTo(value, within(1e-14));
        assertThat(filter.output("it_sd")).isCloseTo(deviation, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x + trun; 5; the nearest is turn
            sine(x); 1; the nearest is sin
            sin(x + turn; 4; never closed
            x); 2; closes nothing
            2 x; 3; write *
            x(1 + turn); 1; to multiply
            x ** 2; 3; ^
            x +; 4; the formula ends
            atan2(x); 1; 2 arguments, not 1
            if(x, 1, 2); 5; comparison
            x < 1; 3; first argument of if
            sin; 1; is a function
            1e999; 1; too large
            ${speed; 1; column's name
            x % 2; 3; no meaning
            exit(1); 1; not a function
            java.lang.System.exit(1); 1; java is not
            """)
    void aMistakeHasItsPlaceAndItsCure(String formula, int character, String cure) {
        assertRefused(model().transition("x", formula), "character " + character + ":", cure);
    }

    @Test
    void namesAndPartsAreHeldToTheirRoles() {
        assertRefused(model().let("a", "b").let("b", "2 * a"), "a needs b needs a");
        assertRefused(model().let("turn", "1"), "both states and let");
        assertRefused(model().let("dt", "1"), "dt has its own meaning");
        assertRefused(model().transition("trun", "1"), "the nearest is turn");
        assertRefused(model().radians("trun"), "the nearest is turn");
        assertRefused(model().noise("w", "1").observation("y", "x + w"), "w is a noise");
        assertRefused(model().noise("w", "-1"), "0 or more");
        assertRefused(model().priorMean(0, "turn"), "cannot read a state");
        assertRefused(model().transition("x", "x + $u"), "dynamics_lead");
        assertRefused(model().parameter("g", 1), "no formula uses the parameter g");
        assertRefused(model().table("t", new double[][] {{1, 0}, {1, 1}}), "x rising");
        assertRefused(model().prior(Prior.stationary()), "stationary");
        assertThatThrownBy(() -> SteadyState.of(model().build())).hasMessageContaining("not linear");
        assertThatThrownBy(() -> InformationFilter.of(model().build())).hasMessageContaining("not linear");
        assertThatThrownBy(() -> FilterBank.of(model().build(), 2)).hasMessageContaining("not linear");
    }

    @Test
    void aDiffuseStateMustBeUsedOnlyLinearly() {
        Prior turnUnknown = Prior.atFirstObservation(new double[2], Examples.diagonal(1, Double.POSITIVE_INFINITY));
        assertRefused(model().observation("y", "x * turn").prior(turnUnknown), "turn cannot start diffuse", "x * turn");
        assertRefused(
                model().transition("x", "x + turn").observation("y", "x^2").prior(turnUnknown),
                "it moves x",
                "give the prior a mean");
        assertThat(model().observation("y", "x^2 + turn")
                        .prior(turnUnknown)
                        .build()
                        .isLinear())
                .isFalse();
    }

    @Test
    void aChainOfLetNamesThatDoublesCostsOnlyItsLength() {
        Model.Builder model = model().let("a0", "x").output("it", "a1000");
        for (int k = 1000; k > 0; k--) {
            model.let("a" + k, "(a" + (k - 1) + " + a" + (k - 1) + ") / 2");
        }
        assertThat(KalmanFilter.of(model.build()).output("it")).isEqualTo(3);
    }

    @Test
    void theLimits() {
        assertThat(KalmanFilter.of(model().output("it", "x+".repeat(4999) + "x").build())
                        .output("it"))
                .isEqualTo(15000);
        assertRefused(model().transition("x", "x+".repeat(5000) + "x"), "10000 characters");
        assertRefused(model().transition("x", "(".repeat(101) + "x" + ")".repeat(101)), "100 deep");
        assertRefused(model().transition("x", "-".repeat(9000) + "x"), "100 deep");
        Model.Builder large = model();
        for (int k = 0; k < 1000; k++) {
            large.output("o" + k, "x*turn+".repeat(1000) + "1");
        }
        assertRefused(large, "100000 operations");
    }
}
