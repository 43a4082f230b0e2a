package dev.kalmia.model;

import static dev.kalmia.oracle.Examples.diagonal;
import static dev.kalmia.oracle.Examples.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.kalmia.oracle.Examples;
import dev.kalmia.oracle.Family;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    private static final double[][] COLUMN = {{0}, {0.1}};
    private static final Prior BEFORE = Prior.beforeFirstObservation(new double[2], diagonal(1, 1));

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("transition", "missing", Model.builder()),
                arguments("prior", "no default", walk()),
                arguments(
                        "observation",
                        "has 3 columns, but the model has 2 states (position, velocity)",
                        target().observation(new double[1][3])),
                arguments("transition", "1 column", target().transition(new double[][] {{1, 1}, {1}})),
                arguments("observation_covariance", "2 rows", target().observationCovariance(diagonal(1, 1))),
                arguments("transition", "NaN in row 2", target().transition(diagonal(1, Double.NaN))),
                arguments("observation_covariance", "finite", target().observationCovariance(Double.POSITIVE_INFINITY)),
                arguments("observation_covariance", "negative", target().observationCovariance(-1e-300)),
                arguments("process_covariance", "not symmetric", target().processCovariance(new double[][] {
                    {1, 0.5}, {0.4, 1}
                })),
                arguments("process_covariance", "semi-definite", target().processCovariance(new double[][] {
                    {0, 1e-9}, {1e-9, 1}
                })),
                arguments("states", "repeated", target().states("x", "x")),
                arguments("angles", "heading", target().angles("heading")),
                arguments("drift", "not a mix", target().drift(diagonal(0, 0))),
                arguments("dynamics_lead", "to_next_row or into_this_row", target().inputGain(COLUMN)),
                arguments("dynamics_lead", "to_next_row", target().varying(Coefficient.TRANSITION, 0, 1, "dt")),
                arguments("observation", "no entry", target().varying(Coefficient.OBSERVATION, 1, 0, "z")),
                arguments(
                        "prior",
                        "no row",
                        target().inputGain(COLUMN)
                                .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                                .prior(BEFORE)),
                arguments(
                        "cross_covariance",
                        "to_next_row",
                        target().crossCovariance(COLUMN).dynamicsLead(DynamicsLead.INTO_THIS_ROW)),
                arguments("cross_covariance", "too large", target().crossCovariance(new double[][] {{1}, {0}})),
                arguments("prior", "2 states", target().prior(Prior.atFirstObservation(0, 1))),
                arguments("prior", "not stable", target().prior(Prior.stationary())),
                arguments("prior", "not stable", walk().transition(-1).prior(Prior.stationary())),
                arguments("prior", "not stable", flow().drift(0).prior(Prior.stationary())),
                arguments("prior", "first time", flow().prior(Prior.beforeFirstObservation(0, 1))),
                arguments(
                        "cross_covariance",
                        "discrete",
                        flow().crossCovariance(0.1).prior(Prior.diffuse())));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("mistakes")
    void aMistakeIsNamed(String key, String words, Model.Builder builder) {
        assertThatThrownBy(builder::build)
                .isInstanceOfSatisfying(
                        ModelException.class, e -> assertThat(e.key()).isEqualTo(key))
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-40, 1, 1e40})
    void correlationsThatCannotAllHoldAreRefusedInAnyUnit(double unit) {
        double c = 0.9 * unit;
        Model.Builder builder = Examples.walkSeenBy(1, 1, 1)
                .observationCovariance(new double[][] {{unit, c, c}, {c, unit, -c}, {c, -c, unit}});

        assertThatThrownBy(builder::build).hasMessageContaining("not positive semi-definite");
    }

    @Test
    void asymmetryFromRoundingIsAcceptedAndRemoved() {
        double[][] q = target().processCovariance(new double[][] {{1, 0.1 + 0.2}, {0.3, 1}})
                .build()
                .matrix(Coefficient.PROCESS_COVARIANCE);

        assertThat(q[0][1]).isEqualTo(q[1][0]);
    }

    @Test
    void sharesNoArrayWithItsCaller() {
        double[][] given = diagonal(1, 1);
        Model.Builder builder = target().transition(given);
        Model model = builder.build();
        given[0][0] = 7;
        model.matrix(Coefficient.TRANSITION)[1][1] = 7;
        model.prior().covariance()[0][0] = 7;
        builder.transition(diagonal(7, 7));

        assertThat(model).isEqualTo(target().transition(diagonal(1, 1)).build());
        assertThat(model).isNotEqualTo(builder.build());
    }

    @Test
    void aModelRebuiltFromItselfIsEqual() {
        Family.ORDINARY.forEach(
                problem -> assertThat(problem.model().toBuilder().build())
                        .isEqualTo(problem.model())
                        .hasSameHashCodeAs(problem.model()));
    }

    private static Model.Builder walk() {
        return Model.builder().transition(1).processCovariance(1).observation(1).observationCovariance(1);
    }

    private static Model.Builder flow() {
        return Model.builder().drift(-1).diffusion(1).observation(1).observationCovariance(1);
    }
}
