package dev.kalmia.io.internal.table;

import static dev.kalmia.io.internal.table.Tables.numbers;
import static dev.kalmia.io.internal.table.Tables.open;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y\n1,1234\n2,-1234567.5\n",
                "t,y\n1,\"1,234\"\n2,\"-1,234,567.5\"\n",
                "t,y\n1,\"1,234\"\n2,\"-12,34,567.5\"\n",
                "t,y\n1,\"1.234\"\n2,\"-1.234.567,5\"\n",
                "t;y\n1;1.234\n2;-1.234.567,5\n",
                "t;y\n1;1 234\n2;-1 234 567,5\n",
                "t;y\n1;1\u00a0234\n2;\u22121\u202f234\u202f567,5\n",
                "t;y\n1;1'234\n2;\u20131\u2019234\u2019567.5\n",
                "t;y\n1;1,234E+03\n2;-1,2345675e6\n",
                "t,y\n1,+1234.\n2,-.12345675D+07\n",
                "t,y\n1,\uff11\uff12\uff13\uff14\n2,\u22121234567.5\n"
            })
    void readsAsTheCleanTwin(String text) {
        assertThat(numbers(open(text), "y")).containsExactly(1234.0, -1234567.5);
    }

    @Test
    void theLastRowCanSettleTheFirst() {
        String text = "t;y\n" + "1;1.234\n".repeat(20_000);
        assertThat(numbers(open(text + "2;0,5\n"), "y").get(0)).isEqualTo(1234.0);
        assertThat(numbers(open(text + "2;0.5\n"), "y").get(0)).isEqualTo(1.234);
    }

    @Test
    void anotherColumnOrTheDelimiterSettlesThreeDigits() {
        assertThat(numbers(open("t;y\n0,5;1.234\n"), "y")).containsExactly(1234.0);
        assertThat(numbers(open("t;y\n1;1,234\n"), "y")).containsExactly(1.234);
        assertThat(numbers(open("t,y\n1,1.234\n"), "y")).containsExactly(1.234);
        assertThat(numbers(open("t,y\n1,\"1,120\"\n2,963\n"), "y")).containsExactly(1120.0, 963.0);
    }

    @Test
    void aColumnOfListsDoesNotTurnDecimalsIntoThousands() {
        assertThatThrownBy(() -> numbers(open("ids,y\n\"1,2\",1.234\n"), "y")).hasMessageContaining("--decimal");
    }

    @Test
    void numbersThatAFormatStoresAsSuchKeepTheirPoint() {
        String text = "{\"y\":\"1,5\"}\n{\"y\":1.234}\n{\"y\":\"1.234\"}\n";
        assertThat(numbers(open(text), "y")).containsExactly(1.5, 1.234, 1234.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t;y\n1;1.120\n2;963\n", "t\ty\n1\t1.120\n2\t963\n"})
    void aTrueAmbiguityNamesItsOption(String text) {
        assertThatThrownBy(() -> numbers(open(text), "y")).hasMessageContainingAll("line 2", "1.120", "--decimal");
        assertThat(numbers(open(text, ReadOptions.DEFAULT.withDecimal("comma")), "y"))
                .containsExactly(1120.0, 963.0);
        assertThat(numbers(open(text, ReadOptions.DEFAULT.withDecimal("point")), "y"))
                .containsExactly(1.12, 963.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "#N/A", "-", "MM"})
    void usualSpellingsAreMissing(String spelling) {
        assertThat(numbers(open("y,t\n" + spelling + ",1\n5,2\n" + spelling + ",3\n"), "y"))
                .containsExactly(NaN, 5.0, NaN);
    }

    @Test
    void moreSpellingsCanBeAdded() {
        ReadOptions options = ReadOptions.DEFAULT.withMissing(List.of("-9999", "no data"));
        assertThat(numbers(open("t,y\n1,no data\n2,-9999\n3,-9999.00\n4,9999\n", options), "y"))
                .containsExactly(NaN, NaN, NaN, 9999.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.S",
                "1,5",
                "1.2.3",
                "12 34",
                "1e",
                "1e+",
                "e5",
                "-.",
                "--1",
                "5-",
                "(5)",
                "5%",
                "$5$",
                "0x10",
                "1d",
                "1f",
                "inf",
                "Infinity",
                "1e999",
                "#VALUE!",
                "1_000",
                "5\u00b2"
            })
    void otherTextIsRefusedWithItsPlace(String text) {
        assertThatThrownBy(() -> numbers(open("t;y\n1;0.5\n2;" + text + "\n3;4\n"), "y"))
                .hasMessageContainingAll("line 3", "column y", text);
    }

    @Test
    void roundsAsTheJdkDoes() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("y\n0.5\n");
        List<Double> expected = new ArrayList<>(List.of(0.5));
        for (int i = 0; i < 20_000; i++) {
            BigDecimal value = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(-5, 25));
            String typed = i % 2 == 0 ? value.toPlainString() : value.toString();
            text.append(typed).append('\n');
            expected.add(Double.parseDouble(typed));
        }
        assertThat(numbers(open(text.toString()), "y")).isEqualTo(expected);
    }
}
