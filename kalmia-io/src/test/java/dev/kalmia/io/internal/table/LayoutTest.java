package dev.kalmia.io.internal.table;

import static dev.kalmia.io.internal.table.Tables.numbers;
import static dev.kalmia.io.internal.table.Tables.open;
import static dev.kalmia.io.internal.table.Tables.texts;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
    private static final List<Double> CLEAN = List.of(1.0, 10.5, 2.0, -3.25, 4.0, 7.0);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y\n1,10.5\n2,-3.25\n4,7\n",
                "t,y\r\n1,10.5\r\n2,-3.25\r\n4,7\r\n",
                "t,y\r1,10.5\r2,-3.25\r4,7",
                "t,y\r\r\n1,10.5\r\r\n2,-3.25\n4,7\r\032",
                "t;y\n1;10.5\n2;-3.25\n4;7\n",
                "t;y\n1;10,5\n2;-3,25\n4;7\n",
                "t\ty\n1\t10,5\n2\t-3,25\n4\t7\n",
                "t|y\n1|10.5\n2|-3.25\n4|7\n",
                "| t | y |\n|---|--:|\n| 1 | 10.5 |\n| 2 | -3.25 |\n| 4 | 7 |\n",
                "  t      y\n---  -----\n  1   10.5\n  2  -3.25\n  4      7\n",
                "t y\n1 10,5\n2 -3,25\n4 7\n",
                "t   place name   y\n1   New York     10.5\n2   Rome         -3.25\n4   Le Havre     7\n",
                "t, y\n1, 10.5\n2, -3.25\n4, 7\n",
                "sep=;\nt;y\n1;10,5\n2;-3,25\n4;7\n",
                "\"sep=|\"\nt|y\n1|10.5\n2|-3.25\n4|7\n",
                "My results\n\nt,y\n1,10.5\n2,-3.25\n4,7\n",
                "My results,\n,\nt,y\n1,10.5\n2,-3.25\n4,7\n",
                "Results, in full; or not\nt,y\n1,10.5\n2,-3.25\n4,7\n",
                "Exported,2024-01-31\nStation,Dover\nRows,3\n\nt,y\n1,10.5\n2,-3.25\n4,7\n",
                "Rows,3,0\n\nid,t,y\na,1,10.5\nb,2,-3.25\nc,4,7\n",
                "Station,Dover\nt,y\n1,10.5\n2,-3.25\n4,7\n",
                "2024\nt,y\n1,10.5\n2,-3.25\n4,7\n",
                "2024-01-31,12\nt,y\n1,10.5\n2,-3.25\n4,7\n",
                "# a note, with a comma\n# \"and a quote\nt,y\n1,10.5\n#3,99\n2,-3.25\n# more\n4,7\n",
                "# t y\n1 10.5\n2 -3.25\n4 7\n",
                "# made today\n#t  y\n#s  m/s\n1 10.5\n2 -3.25\n4 7\n",
                "t,y\n,-\n1,10.5\n2,-3.25\n4,7\n",
                "// made today\n# by hand\n{\"t\":1,\"y\":10.5,}\n{\"t\":2,\"y\":-3.25}\n{\"t\":4,\"y\":7}",
                "t,y\ns,m\n1,10.5\n2,-3.25\n4,7\n",
                "t,y\n[ticks],(furlongs)\n1,10.5\n2,-3.25\n4,7\n",
                "t,y\n,furlongs\n1,10.5\n2,-3.25\n4,7\n",
                "t,y\n-,\u00b0C\n1,10.5\n2,-3.25\n4,7\n",
                "TOA5,logger,CR1000\nt,n,y\nTS,RN,degC\n,,Avg\n1,0,10.5\n2,1,-3.25\n4,2,7\n",
                "When,What,\nt,y,z\n1,10.5,0\n2,-3.25,0\n4,7,0\n",
                "\n\nt,y\n\n1,10.5\n   \n2,-3.25\n,\n4,7\n,\n\n",
                "t,y,\n1,10.5,\n2,-3.25,\n4,7,\n",
                "t,y\n1,10.5,\n2,-3.25,,\n4,7,\n",
                "t,y,,\n1,10.5\n2,-3.25\n4,7\n",
                ",t,y\n0,1,10.5\n1,2,-3.25\n2,4,7\n",
                "t,y\n1,1,10.5\n2,2,-3.25\n3,4,7\n",
                "#,t,y\n1,1,10.5\n2,2,-3.25\n3,4,7\n",
                "\"t\" \"y\"\n\"1\" 1 10.5\n\"2\" 2 -3.25\n\"3\" 4 7\n",
                "\"t\",\"a, b; c\",\"y\"\n\"1\",\"x \"\"y\"\"\",\"10.5\"\n2,\"two\nlines\",-3.25\n4,5\" pipe,7\n",
                " T , Y \n1,10.5\n2,-3.25\n4,7\n",
                "id,t,y\n#1,1,10.5\n#2,2,-3.25\n%,4,7\n",
                "t,y\n1,10.5\nt,y\n2,-3.25\n4,7\n",
                "```csv\nt,y\n1,10.5\n2,-3.25\n4,7\n```\n",
                "t,y,2019,2020\n1,10.5,0,0\n2,-3.25,0,0\n4,7,0,0\n",
                "{\"t\":1,\"y\":10.5}\n\n{\"y\":\"-3.25\",\"t\":2,\"more\":[1]}\r\n{\"t\":4,\"y\":7}",
                "[\n {\"t\":1,\"y\":10.5},\n {\"t\":2,\"y\":-3.25},\n {\"t\":4,\"y\":7}\n]\n"
            })
    void readsAsTheCleanTwin(String text) {
        assertThat(numbers(open(text), "t", "y")).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,10.5\n2,-3.25\n4,7\n",
                "A title\n1,10.5\n2,-3.25\n4,7\n",
                "A title,\n1,10.5\n2,-3.25\n4,7\n",
                "# one note here\n1 10.5\n2 -3.25\n4 7\n",
                "1;10,5\n2;-3,25\n4;7\n"
            })
    void namesColumnsWhereNoHeaderDoes(String text) {
        assertThat(numbers(open(text), "column1", "column2")).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10.5\n-3.25\n7\n",
                "y\n10.5\n-3.25\n7\n\n\n",
                "y\n10,5\n-3,25\n7\n",
                "y,\n10.5,\n-3.25,\n7,\n",
                "y;\n10,5;\n-3,25;\n7;\n",
                "My results\n\nwind speed\nm/s\n10.5\n-3.25\n7",
                "y\r\r\n10.5\r\r\n-3.25\r\r\n7\r\r\n"
            })
    void readsOneColumn(String text) {
        Table table = open(text);
        assertThat(table.columns()).hasSize(1);
        assertThat(numbers(table, table.columns().get(0))).containsExactly(10.5, -3.25, 7.0);
    }

    @Test
    void anEmptyRowIsAGapWhereOnlyItsPlaceGivesTheTime() {
        List<String> remarks = new ArrayList<>();
        ReadOptions options = ReadOptions.DEFAULT.withRemarks(remarks::add);
        assertThat(numbers(open("y\n1\n\n\"\"\n4\n5\n\n", options), "y")).containsExactly(1.0, NaN, NaN, 4.0, 5.0);
        assertThat(remarks).singleElement().asString().contains("missing value");
        assertThat(numbers(open("a,b\n5,1\n,\n2,3\n\n7,4\n"), "b")).containsExactly(1.0, NaN, 3.0, 4.0);
    }

    @Test
    void missingFirstRowsAreKept() {
        assertThat(numbers(open("y\nNA\n1\n2\n"), "y")).containsExactly(NaN, 1.0, 2.0);
        assertThat(numbers(open("NA\n1\n2\n"), "column1")).containsExactly(NaN, 1.0, 2.0);
        assertThat(numbers(open("id,y\na,\nb,2\nc,3\n"), "y")).containsExactly(NaN, 2.0, 3.0);
        assertThat(numbers(open("y\nNA\nNA\n"), "y")).containsExactly(NaN, NaN);
    }

    @Test
    void aLongPreambleIsPassed() {
        String text = "# a remark of some length, to fill more than one buffer\n".repeat(3000) + "t,y\n1,2\n";
        assertThat(numbers(open(text), "y")).containsExactly(2.0);
    }

    @Test
    void anExactNameWinsAndAnAmbiguousOneIsRefused() {
        Table table = open("MM,mm,Value,VALUE,x,x\n1,2,3,4,5,6\n");
        assertThat(table.column("mm")).isEqualTo(1);
        assertThat(table.column("MM")).isZero();
        assertThatThrownBy(() -> table.column("value")).hasMessageContainingAll("two columns", "Value", "VALUE");
        assertThatThrownBy(() -> table.column("x")).hasMessageContaining("rename");
        assertThatThrownBy(() -> table.column("range")).hasMessageContainingAll("data.csv", "range", "MM, mm, Value");
        assertThat(open("t,cafe\u0301\n1,2\n").column("Caf\u00e9")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y\n1,2\n3\n4,5\n",
                "t,y\n1,2\n3,4,5\n6,7\n",
                "t,y\n\n3,4,5\n6,7,8\n",
                "t,y\n1,2\n3,2.S\n",
                "t,y\n\n3,abc\n4,5\n6,7\n",
                "t,y\n1,2\nTotal,2\n",
                "y\n1\nabc\n2\n3\n",
                "y\n\n2.S\n2\n3\n",
                "y\n1\n#DIV/0!\n3\n",
                "t y\n1 2\n3\n4 5\n",
                "t,y\r\n1,2\r\n3,\"4",
                "\"t\nime\",y\n1,x\n2,3\n3,4\n",
                "{\"y\":1}\n{\"y\":2}\n{\"y\":3\n{\"y\":4}\n",
                "{\"y\":1}\n\n{\"y\":true}\n"
            })
    void aFaultyRowIsRefusedWithItsLine(String text) {
        assertThatThrownBy(() -> numbers(open(text), "y"))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining("data.csv, line 3");
    }

    @Test
    void aBareColumnWithCommasNeedsAnOption() {
        String text = "10,5\n3,25\n7,5\n";
        assertThatThrownBy(() -> open(text)).hasMessageContaining("--delimiter");
        assertThat(numbers(open(text, ReadOptions.DEFAULT.withDecimal("comma")), "column1"))
                .containsExactly(10.5, 3.25, 7.5);
        assertThat(numbers(open(text, ReadOptions.DEFAULT.withDelimiter("comma")), "column2"))
                .containsExactly(5.0, 25.0, 5.0);
    }

    @Test
    void yearsCanNameColumns() {
        assertThat(numbers(open("Country,1960,1961\nAruba,4.8,4.6\nChad,6.2,6.3\n"), "1961"))
                .containsExactly(4.6, 6.3);
    }

    @Test
    void theHeaderCanBeNamed() {
        assertThat(numbers(open("t,y\nwhen,what\n1,2\n", ReadOptions.DEFAULT.withHeader("1")), "y"))
                .containsExactly(2.0);
        assertThat(numbers(open("10,20\n1,2\n", ReadOptions.DEFAULT.withHeader("1")), "20"))
                .containsExactly(2.0);
        assertThat(numbers(open("t,y\n1,2\n", ReadOptions.DEFAULT.withHeader("none")), "column2"))
                .containsExactly(2.0);
    }

    @Test
    void keysKeepTheirText() {
        assertThat(texts(open("id,y\n007,1\n\" a,\"\"b\"\" \",2\n\u00a0\u00e0\u00a0,3\n"), "id"))
                .containsExactly("007", "a,\"b\"", "\u00e0");
    }

    @Test
    void aHeaderAloneHasNoRowsAndNothingAtAllIsRefused() {
        Table table = open("t,y\n");
        assertThat(table.columns()).containsExactly("t", "y");
        assertThat(table.next()).isFalse();
        assertThatThrownBy(() -> open("")).hasMessageContaining("data.csv is empty");
        assertThatThrownBy(() -> open(" \n# note\n")).hasMessageContaining("data.csv is empty");
    }

    @Test
    void findsValuesAndPositions() {
        assertThat(Columns.valueCandidates(open("rownames,time,value,note\n1,5,9,a\n2,6,7,b\n3,7,8,c\n"), List.of(1)))
                .containsExactly(2);
        assertThat(Columns.valueCandidates(open("t,a,slow\n" + "1,2,\n".repeat(300) + "1,2,3\n"), List.of(0)))
                .containsExactly(1, 2);
        Table fixes = open("latency,Latitude_degrees,lng,lat_sd,speedAccuracy,horizontalAccuracy\n1,2,3,4,5,6\n");
        assertThat(Columns.latitude(fixes)).hasValue(1);
        assertThat(Columns.longitude(fixes)).hasValue(2);
        assertThat(Columns.accuracy(fixes)).hasValue(5);
    }

    @Test
    void keysAndTextsSurviveGrowth() {
        StringBuilder text = new StringBuilder("id,y\n");
        for (int row = 0; row < 6000; row++) {
            text.append("k").append(row % 2500).append(",1\n");
        }
        KeyIndex keys = new KeyIndex();
        TextColumn column = new TextColumn();
        Table table = open(text.toString());
        for (int row = 0; table.next(); row++) {
            assertThat(keys.indexOf(table, 0)).isEqualTo(row % 2500);
            column.add(table, 0);
        }
        assertThat(keys.get(2499)).isEqualTo("k2499");
        assertThat(List.of(column.get(0), column.get(1024), column.get(5999))).containsExactly("k0", "k1024", "k999");
    }
}
