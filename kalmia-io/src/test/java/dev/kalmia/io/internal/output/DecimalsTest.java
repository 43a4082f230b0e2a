package dev.kalmia.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-0",
                "1",
                "1120",
                "-0.1",
                "0.30000000000000004",
                "123456789.125",
                "12345678.5",
                "0.00001",
                "1e-6",
                "9007199254740992",
                "1e16",
                "1e23",
                "2e23",
                "5e-324",
                "1.7976931348623157e308",
                "2.2250738585072014e-308"
            })
    void writesKnownForms(String text) {
        assertThat(Decimals.toString(Double.parseDouble(text))).isEqualTo(text);
    }

    @Test
    void isTheShortestAndNearestThatReadsBack() {
        for (int exponent = -1074; exponent < 1024; exponent++) {
            double power = Math.scalb(1.0, exponent);
            check(power);
            check(Math.nextUp(power));
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5000; i++) {
            check(Double.longBitsToDouble(random.nextLong(1, Double.doubleToLongBits(Double.MAX_VALUE))));
            check(random.nextDouble() * Math.pow(10, random.nextInt(-7, 19)));
            check(random.nextInt(1, 1_000_000) / Math.pow(10, random.nextInt(8)));
        }
    }

    private static void check(double value) {
        String text = Decimals.toString(value);
        assertThat(Double.parseDouble(text)).isEqualTo(value);
        BigDecimal exact = new BigDecimal(value);
        int digits = new BigDecimal(text).stripTrailingZeros().precision();
        BigDecimal nearest = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        if (Double.parseDouble(nearest.toString()) == value) {
            assertThat(new BigDecimal(text)).isEqualByComparingTo(nearest);
        }
        for (RoundingMode mode : new RoundingMode[] {RoundingMode.FLOOR, RoundingMode.CEILING}) {
            if (digits > 1) {
                assertThat(Double.parseDouble(
                                exact.round(new MathContext(digits - 1, mode)).toString()))
                        .isNotEqualTo(value);
            }
        }
    }
}
