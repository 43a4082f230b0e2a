package dev.kalmia.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportLayoutTest extends Remarked {
    private static final String DATA = "2024-01-01,1.5\n2024-01-02,2.5\n2024-01-03,3.5\n";
    private static final List<String> CLEAN = List.of("date|y", "2024-01-01|1.5", "2024-01-02|2.5", "2024-01-03|3.5");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Source: Statistics Office\n",
                ",June price is the close of 5 June\n",
                "\nLast updated,2024-02-01\n1,Provisional figures for now\n",
                "* provisional,\n\n(c) 2024, all rights reserved, really\n",
                ",\u5099\u8003\n",
                "1 Figures are provisional,\n"
            })
    void notesUnderTheTableAreSkippedWithARemark(String notes) {
        assertThat(rows("date,y\n" + DATA + notes)).isEqualTo(CLEAN);
        assertRemark("notes");
    }

    @Test
    void textAmongTheRowsAndACutLastRowAreStillRefused() {
        assertRefused("date,y\n" + DATA + "sensor was changed\n" + DATA, "line 5", "1 cell");
        assertRefused("date,y\n" + DATA + "2024-01-0", "line 5");
        assertRefused("date,y\n" + DATA + "\nGrand total,7.5\n", "summary");
    }

    @Test
    void aHeaderMayComeAgainWithItsTitleAndUnits() {
        String top = "date,y\n-,m/s\n";
        assertThat(rows("Export of Monday\n" + top + "2024-01-01,1.5\n2024-01-02,2.5\nExport of Tuesday\n" + top
                        + "2024-01-03,3.5\n"))
                .isEqualTo(CLEAN);
        assertThat(rows(",id,y\n,a,1\n,a,2\n\n#group,false,true\n,id,y\n,b,3\n"))
                .endsWith("|a|2", "|b|3");
        assertThat(rows("id,y\n-,m/s\na,1\nb,2\nid,y\n-,m/s\nc,3\n")).containsExactly("id|y", "a|1", "b|2", "c|3");
    }

    @Test
    void aSecondHeaderLineIsSkippedOrTellsEqualNamesApart() {
        String data = "2024-01-01,1,2\n2024-01-02,3,4\n";
        assertThat(rows("Date,Close,Volume\nTicker,ABC,ABC\n" + data).get(0)).isEqualTo("Date|Close|Volume");
        assertThat(rows("Price,Close,High\nTicker,A,A\nDate,,\n" + data))
                .hasSize(3)
                .startsWith("Date|Close|High");
        assertThat(rows("Price,Close,Close\nTicker,A,B\nDate,,\n" + data).get(0))
                .isEqualTo("Date|Close A|Close B");
        assertThat(rows(",hall,roof\ndate,temp,temp\n" + data).get(0)).isEqualTo("date|hall temp|roof temp");
        assertThat(rows("datetime,flow,stage\n20d,14n,14n\n" + data).get(0)).isEqualTo("datetime|flow|stage");
        options = options.withNamed(List.of("flow"));
        assertThat(rows("date,flow,stage\nDay,Discharge,Height\n" + data))
                .hasSize(3)
                .startsWith("date|flow|stage");
    }

    @Test
    void numbersInAPreambleAreNoRows() {
        String data = "1,1.5,7\n2,2.5,8\n3,3.5,9\n";
        assertThat(rows("Trajectory\nWGS 84\n0,2,255,My Track\n0\n" + data)).hasSize(4);
        assertRemark("line 5", "preamble");
        assertThat(rows("lat,lon,height\n52.5,13.4,38\nt,y,z\n" + data))
                .hasSize(4)
                .startsWith("t|y|z");
        assertThat(rows("1000,0.001,3\nt,y,z\n" + data)).hasSize(4).startsWith("t|y|z");
        assertRefused("1,1.5\n" + data, "line 1");
    }

    @Test
    void aQuotedCellIsNoCommentAndACommentOpensNoQuote() {
        assertThat(rows("id,y\n\"# 7\",1\n\"# a, b\",\n\"# 8\",2\n")).containsExactly("id|y", "# 7|1", "# 8|2");
        assertThat(rows("t,y\n1,2\n# new,\"old\n3,4\n// broken\"\n5,6\n")).containsExactly("t|y", "1|2", "3|4", "5|6");
    }

    @Test
    void yearsAcrossBecomeRowsKeyedByTheLabelThatTellsThemApart() {
        String wide = "Source,Bank,\n\nIndicator,Country,2000,2001,2002,Total,\nGDP,A,1,,3,4,\nGDP,B,4,5,6,15,\n";
        assertThat(rows(wide)).hasSize(7).startsWith("Indicator|Country|year|value", "GDP|A|2000|1", "GDP|A|2001|");
        assertRemark("--key Country");
        options = options.withNamed(List.of("2001"));
        assertThat(rows(wide)).hasSize(3);
    }

    @Test
    void datesAcrossGetAKeyOfSeveralLabelsAndLoseOtherNumbers() {
        assertThat(rows("State,Country,Lat,1/22/20,1/23/20,1/24/20\n,A,1.5,1,2,3\n,B,2.5,4,5,6\nx,B,3.5,7,8,9\n"))
                .hasSize(10)
                .startsWith("State|Country|series|date|value", "|A|A|1/22/20|1")
                .endsWith("x|B|x / B|1/24/20|9");
    }

    @Test
    void monthsAndYearsMakeOneSeriesWhicheverIsAcross() {
        assertThat(rows("Year,Jan,Feb,Mar,J-D\n2000,1,2,3,2\n2001,4,5,***,4\n"))
                .startsWith("Year|month|value", "2000|1|1")
                .endsWith("2001|3|***");
        assertThat(rows("Mar,Feb,Jan,Year\n3,2,1,2000\n6,5,4,2001\n")).contains("2001|1|4");
        assertThat(rows(",2000,2001,2002\nJan,1,2,3\nFeb,4,5,6\n")).startsWith("month|year|value", "Jan|2000|1");
        assertThat(remarks).noneMatch(remark -> remark.contains("--key"));
    }

    @Test
    void aWideTableMayHaveUnitsFlagsAndALastRowWithNoValues() {
        assertThat(rows("geo\\time,2020M01,2020M02,2020M03\n,2015=100,,\nAT,1,2,3 p\nBE,1,2,3\nNot classified,,,,\n"))
                .hasSize(10)
                .contains("AT|2020M03|3", "Not classified|2020M03|");
    }

    @Test
    void detailsUnderTheHeaderAreSkipped() {
        assertThat(rows("date,y\nRelease date,17-01-2024\nNotes,\n" + DATA)).isEqualTo(CLEAN);
        assertRemark("line 1 is taken as the header");
    }

    @Test
    void rowsWithTimesOfTheirOwnStayAsTheyAre() {
        assertThat(rows("date,y,Jan,Feb,Mar\n2024-01-01,5,1,0,0\n2024-02-01,6,0,1,0\n"))
                .hasSize(3);
    }
}
