package dev.kalmia.io.internal.time;

import static dev.kalmia.io.internal.table.Tables.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeColumnTest {
    /** Makes a table of times that ~ separates. */
    static String column(String name, String times) {
        return name + "\ty\n" + times.replace("~", "\t1\n") + "\t1\n";
    }

    static List<Time> read(Table table, TimeColumn column) {
        List<Time> times = new ArrayList<>();
        while (table.next()) {
            times.add(column.read());
        }
        return times;
    }

    private static List<String> instants(Table table) {
        return read(table, TimeColumn.find(table).orElseThrow()).stream()
                .map(time -> time.toInstant().toString())
                .toList();
    }

    private static List<String> instants(String times) {
        return instants(open(column("time", times)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-02-01T00:30:00Z~2024-02-13T13:05:00Z",
                "2024-02-01 00:30~2024-02-13 13:05:00.000",
                "2024-02-01T01:30:00+01:00~2024-02-13T07:35:00-0530",
                "2024-02-01T01:30+01:00[Europe/Paris]~2024-02-13 13:05:00 UTC",
                "20240201T003000Z~20240213T1305Z",
                "20240201003000~20240213130500",
                "202402010030~202402131305",
                "2024/2/1 0:30~2024/2/13 13:05",
                "2024:02:01 00:30:00~2024:02:13 13:05:00",
                "01/02/2024 00:30~13/02/2024 13:05",
                "2/1/2024 12:30 AM~2/13/2024 1:05\u202fPM",
                "2/1/24 12:30:00 a.m.~2/13/24 1:05:00 p.m.",
                "01.02.24 00.30~13.02.24 13.05",
                "1 Feb 2024 00:30~13 February 2024 13:05",
                "01-FEB-24 00:30~13-FEB-24 13:05",
                "February 1st, 2024 at 12:30am~Feb. 13, 2024, 1:05 pm",
                "Thu, 01 Feb 2024 00:30:00 GMT~Tue Feb 13 08:05:00 EST 2024",
                "01/Feb/2024:00:30:00 +0000~13/Feb/2024:14:05:00 +0100",
                "2024-032T00:30~2024-W07-2T13:05",
                "1706747400~1707829500.0",
                "1706747400000~1.7078295E+12",
                "1706747400000000~1707829500000000",
                "1706747400000000000~1707829500000000000"
            })
    void readsAsTheCleanTwin(String times) {
        assertThat(instants(times)).containsExactly("2024-02-01T00:30:00Z", "2024-02-13T13:05:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1958-01-01~1958-04-01",
                "19580101~19580401",
                "19580101.0~19580401.0",
                "19,580,101~19,580,401",
                "19.580.101~19.580.401",
                "1.9580101E7~19 580 401",
                "1958-01~1958-04",
                "1958Q1~1958Q2",
                "1958-Q1~Q2 1958",
                "1/1958~4/1958",
                "Jan 1958~April 1958",
                "Jan-58~Apr-58",
                "1958M01~1958M04",
                "195801~195804",
                "21186~21276"
            })
    void readsCoarseDates(String times) {
        assertThat(instants(open(column("date", times))))
                .containsExactly("1958-01-01T00:00:00Z", "1958-04-01T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "#YY MM DD hh mm y~#yr mo dy hr mn m~2024 02 13 13 05 1; YY,MM,DD,hh,mm",
                "yy,mm,dd,hh,mn,y~24,2,13,13,5,1; yy,mm,dd,hh,mn",
                "day,month,year,hour,minute,y~13,Feb,2024,13,5,1; day,month,year,hour,minute",
                "Date,Time,y~13/02/2024,1:05 PM,1; date,time",
                "year,doy,hour,minute,y~2024,44,13,5,1; year,doy,hour,minute",
                "2024-02-13 13:05:00 1; column1,column2"
            })
    void joinsSeveralColumns(String text, String option) {
        assertThat(instants(open(text.replace('~', '\n')))).containsExactly("2024-02-13T13:05:00Z");
        Table table = open(text.replace('~', '\n'));
        assertThat(read(table, TimeColumn.named(table, option)))
                .containsExactly(Time.of(Instant.parse("2024-02-13T13:05:00Z")));
    }

    @Test
    void nothingIsRoundedBeforeTheSubtraction() {
        for (String times : List.of(
                "1659-01-01T00:00:00.999999999~1659-01-01T00:00:01.000000002",
                "1706747400.999999999~1706747401.000000002",
                "1706747400999999999~1706747401000000002",
                "-0.000000001~2e-9")) {
            Table table = open(column("t", times));
            List<Time> read = read(table, TimeColumn.named(table, "t"));
            assertThat(read.get(1).minus(read.get(0))).isEqualTo(3e-9);
            assertThat(read.get(0).minus(read.get(1))).isEqualTo(-3e-9);
        }
    }

    @Test
    void theLastRowCanSettleTheOrder() {
        String early = "01/02/2024~".repeat(9000);
        assertThat(instants(early + "13/02/2024").get(0)).startsWith("2024-02-01");
        assertThat(instants(early + "02/13/2024").get(0)).startsWith("2024-01-02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01/02/2024~02/02/2024~03/02/2024", "24/01/13~24/01/14~24/01/15"})
    void anAmbiguousOrderNamesItsOption(String times) {
        assertThatThrownBy(() -> instants(times)).hasMessageContainingAll("line 2", "--date-order");
    }

    @Test
    void theOrderCanBeGiven() {
        Table table = open(column("time", "01/02/03"), ReadOptions.DEFAULT.withDateOrder("ymd"));
        assertThat(instants(table)).containsExactly("2001-02-03T00:00:00Z");
    }

    @Test
    void theFirstOfEachMonthIsNotTwelveDaysOfEachJanuary() {
        List<String> dates = new ArrayList<>();
        for (int month = 0; month < 30; month++) {
            dates.add(month % 12 + 1 + "/1/" + (2020 + month / 12));
        }
        assertThat(instants(String.join("~", dates)).get(1)).startsWith("2020-02-01");
    }

    @Test
    void twoDigitYearsStayInOneRun() {
        assertThat(instants("3/29/58~3/29/69~3/29/99~3/29/01"))
                .extracting(instant -> instant.substring(0, 4))
                .containsExactly("1958", "1969", "1999", "2001");
    }

    @Test
    void aClockWithNoDatePassesMidnight() {
        assertThat(instants("23:59:58~00:00:01")).containsExactly("1970-01-01T23:59:58Z", "1970-01-02T00:00:01Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-01~2024-02-30~2024-03-01", "2024-01-01~~2024-03-01", "2024-01-01~soon~2024-03-01", "1~NA~3",
                "1~2x~3", "1~1e30~3", "2024-01-01T00:00Z~2024-01-01T01:00", "2024-01-01 10:00~2024-01-01 25:00",
                "2024-01-01 10:00~11:00", "13/01/2024~01/13/2024", "20240101~20241301~20240103~20240104"
            })
    void aBadTimeIsRefusedWithItsLine(String times) {
        assertThatThrownBy(() -> instants(times)).hasMessageContainingAll("line 3", "column time");
    }

    @Test
    void daysWithNoYearAreNotTakenForYears() {
        assertThatThrownBy(() -> instants("Jan-05~Jan-06~Jan-07")).hasMessageContaining("no year");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "year,volume~1871,5~1872,6; year",
                "rownames,time,value~1,1949,5~2,1949.08,6; time",
                "y,Time (s)~5,0.1~6,0.2; Time (s)",
                "id,when,y~a,2024-01-01,5; when",
                "year,month,y~2024,1,5; year,month",
                "month,t,y~12,1,5~1,2,6; t",
                "0.1,5~0.2,4; column1",
                "month,y~11,5~12,6~1,7; ",
                "T,P~20,5~19,6~21,7; ",
                "hour,T~1,20~2,21; hour",
                "response time,y~1,5~2,6; ",
                "a,b~1,5~2,6; ",
                "time~1~2; "
            })
    void findsTheObviousColumn(String text, String expected) {
        assertThat(TimeColumn.find(open(text.replace('~', '\n')))
                        .map(TimeColumn::option)
                        .orElse(null))
                .isEqualTo(expected);
    }

    @Test
    void theMachinesLocaleAndZoneDoNotMatter() {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
            assertThat(instants(open(column("TIME", "10 March 2024 02:30~10 APRIL 2024 02:30"))))
                    .containsExactly("2024-03-10T02:30:00Z", "2024-04-10T02:30:00Z");
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }
}
