package dev.kalmia.io.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "layout",
                "nmea",
                "xml",
                "json",
                "archive",
                "workbook",
                "times",
                "numbers",
                "recipe",
                "model",
                "formula",
                "state"
            })
    void seedsAreAcceptedAndCanBeCutShort(String name) {
        Target target = Target.named(name);
        for (byte[] seed : target.seeds()) {
            assertThatCode(() -> target.parse(seed)).as(new String(seed, UTF_8)).doesNotThrowAnyException();
            int refused = 0;
            for (int length = 0; length < seed.length; length += 1 + seed.length / 25) {
                refused += target.accepts(Arrays.copyOf(seed, length)) ? 0 : 1;
            }
            assertThat(refused).isPositive();
        }
    }

    @Test
    void damageBehindAGoodChecksumIsRefusedAndNeverACrash() {
        Target target = new StateTarget(false);
        for (byte[] seed : target.seeds()) {
            int refused = 0;
            for (int at = 0; at < seed.length; at++) {
                byte[] damaged = seed.clone();
                damaged[at] ^= (byte) 0xFF;
                refused += target.accepts(damaged) ? 0 : 1;
            }
            assertThat(refused).isPositive();
        }
    }
}
