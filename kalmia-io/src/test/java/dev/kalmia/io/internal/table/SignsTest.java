package dev.kalmia.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.io.internal.source.Source;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignsTest extends Remarked {
    private static String column(String cells) {
        return "t\ty\n1\t" + cells.replace(";", "\n1\t") + "\n";
    }

    private List<Double> numbers(String cells) {
        return Tables.numbers(Tables.open(column(cells), options), "y");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$1,234.5;-$2;$-3;0",
                "1.234,5 \u20ac;-2 \u20ac;-3\u20ac;0,0 \u20ac",
                "US$ 1234.5;(US$2);US$(3);0",
                "1234.5 EUR;-2;-3 EUR;0",
                "1234.5%;-2 %;-3%;0"
            })
    void currenciesAndPercentagesAreTheirNumbers(String cells) {
        assertThat(numbers(cells)).containsExactly(1234.5, -2.0, -3.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"$1;\u20ac2", "US$1;A$2", "5%;0.05", "0.05;5%", "$1;2%", "1;5.2W", "1;<-1", "1;($2"})
    void mixedUnitsAreRefused(String cells) {
        assertThatThrownBy(() -> numbers(cells)).hasMessageContaining("line 3, column y");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5;(0.5)", "1.5;0.5-"})
    void aLedgersNegativeIsNotOfferedAsMissing(String cells) {
        assertThatThrownBy(() -> numbers(cells))
                .hasMessageContainingAll("line 3, column y", "write -0.5")
                .hasMessageNotContaining("--missing");
    }

    @Test
    void aReadingUnderALimitIsHalfOfItAndADotIsMissing() {
        assertThat(numbers("4;<1;< 0.05;.")).containsExactly(4.0, 0.5, 0.025, Double.NaN);
        assertThat(remarks).singleElement().asString().contains("<1", "half");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-99", "-999.9", "-9999.00"})
    void ninesFarFromAllOtherValuesAreMissing(String code) {
        assertThat(numbers("-4.5;" + code + ";12;" + code)).containsExactly(-4.5, Double.NaN, 12.0, Double.NaN);
        assertThat(remarks).singleElement().asString().contains(code, "2 rows", "--missing-codes off");
        options = options.withMissingCodes("off");
        assertThat(numbers("-4.5;" + code + ";12")).contains(Double.parseDouble(code));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-80;-99;-85", "-400;-99;300", "10;-99;5000;900", "1;-199;2", "1;-99.5;2", "1;999;2"})
    void otherNumbersAreReadings(String cells) {
        assertThat(numbers(cells)).noneMatch(value -> value.isNaN());
        assertThat(remarks).isEmpty();
    }

    @Test
    void lowReadingsThatAreStillFarFromTheNinesDoNotHideThem() {
        assertThat(numbers("-120;-130;-9999;-125")).containsExactly(-120.0, -130.0, Double.NaN, -125.0);
        assertThat(numbers("-900;-999;-905")).containsExactly(-900.0, -999.0, -905.0);
    }

    @Test
    void aStreamOrAPartGetsOnlyARemark() {
        InputStream in = new ByteArrayInputStream(column("1;-999;2").getBytes(StandardCharsets.UTF_8));
        assertThat(Tables.numbers(Table.open(Source.live(in, "in"), options), "y"))
                .contains(-999.0);
        options = options.asPart();
        assertThat(numbers("1;-999;2;-999")).contains(-999.0);
        assertThat(remarks).hasSize(2).allMatch(remark -> remark.contains("--missing -999"));
    }
}
