package dev.kalmia.io.internal.time;

import static dev.kalmia.io.internal.table.Tables.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.io.internal.table.Table;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeAxisTest {
    private final Times times = new Times();

    private TimeAxis axis(String typed, int[] keys, Step given) {
        return axis(open(TimeColumnTest.column("time", typed)), keys, given);
    }

    private TimeAxis axis(Table table, int[] keys, Step given) {
        TimeColumn column = TimeColumn.find(table).orElseThrow();
        TimeColumnTest.read(table, column).forEach(times::add);
        return TimeAxis.find(column, times, keys, given);
    }

    /** Each has steps of 1, 1 and 2. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1~2~3~5; 1; 6; 7",
                "0.1~0.2~0.30000000000000004~0.5; 0.1; 0.6; 0.7",
                "0~0.033~0.067~0.133; 1/30; 0.167; 0.2",
                "1871~1872~1873~1875; 1; 1876; 1877",
                "1949~1949.08333333333~1949.16666666667~1949.33333333333; 1month; 1949.41666666667; 1949.5",
                "1949.58~1949.67~1949.75~1949.92; 1month; 1950; 1950.08",
                "1949~1949.25~1949.5~1950; 0.25; 1950.25; 1950.5",
                "19580329~19580405~19580412~19580426; 1week; 19580503; 19580510",
                "2020-08~2020-09~2020-10~2020-12; 1month; 2021-01; 2021-02",
                "2019-08-31~2019-09-30~2019-10-31~2019-12-31; 1month; 2020-01-31; 2020-02-29",
                "2020-10-30~2020-11-30~2020-12-30~2021-02-28; 1month; 2021-03-30; 2021-04-30",
                "2020-01-01~2020-01-29~2020-02-26~2020-04-22; 4week; 2020-05-20; 2020-06-17",
                "2019Q4~2020Q1~2020Q2~2020Q4; 3month; 2021Q1; 2021Q2",
                "2016-01-01~2017-01-01~2018-01-01~2020-01-01; 1year; 2021-01-01; 2022-01-01",
                "Aug-99~Sep-99~Oct-99~Dec-99; 1month; Jan-00; Feb-00",
                "1/31/2024 7:00 PM~1/31/2024 8:00 PM~1/31/2024 9:00 PM~1/31/2024 11:00 PM; 1h; 2/1/2024 12:00 AM;"
                        + " 2/1/2024 1:00 AM",
                "2024-03-30T00:00+01:00~2024-03-31T00:00+01:00~2024-04-01T00:00+02:00~2024-04-03T00:00+02:00; 1day;"
                        + " 2024-04-04T00:00+02:00; 2024-04-05T00:00+02:00",
                "10:00:00.000~10:00:00.250~10:00:00.500~10:00:01.000; 250ms; 10:00:01.250; 10:00:01.500",
                "1706747400000~1706748000000~1706748600000~1706749800000; 10min; 1706750400000; 1706751000000"
            })
    void findsTheGridAndGoesOn(String typed, String step, String next, String afterNext) {
        TimeAxis axis = axis(typed, null, null);
        assertThat(axis.step()).hasToString(step).isEqualTo(Step.parse(step));
        assertThat(axis.isRegular()).isTrue();
        List<Double> steps = new ArrayList<>();
        for (int row = 1; row < times.size(); row++) {
            steps.add(axis.steps(times.get(row - 1), times.get(row)));
        }
        assertThat(steps).containsExactly(1.0, 1.0, 2.0);
        assertThat(axis.format(axis.after(times.get(3), 1))).containsExactly(next);
        assertThat(axis.format(axis.after(times.get(3), 2))).containsExactly(afterNext);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0~100~200~301", "0~0.1~0.2~0.31", "2020-01-01~2020-02-01~2020-03-01~2020-03-15"})
    void realUnevennessIsNotForgiven(String typed) {
        assertThat(axis(typed, null, null).isRegular()).isFalse();
    }

    @Test
    void unevenTimesCountInFractionsOfTheCommonestStep() {
        TimeAxis axis = axis("0~3~7~11~12", null, null);
        assertThat(axis.step()).hasToString("4");
        assertThat(axis.steps(times.get(0), times.get(1))).isEqualTo(0.75);
    }

    @Test
    void intervalsAreTakenWithinKeysInAnyOrder() {
        TimeAxis axis = axis("21~20~11~10~1~0~0", new int[] {1, 0, 1, 0, 1, 0, 0}, null);
        assertThat(axis.step()).hasToString("10");
        assertThat(axis.isRegular()).isTrue();
        assertThat(times.order()).containsExactly(5, 6, 4, 3, 2, 1, 0);
    }

    @Test
    void aFinerStepThanTheStyleShowsFallsBackToIso() {
        TimeAxis axis = axis("20240101~20240102", null, Step.parse("12h"));
        assertThat(axis.steps(times.get(0), times.get(1))).isEqualTo(2);
        assertThat(axis.format(axis.after(times.get(1), 1))).containsExactly("2024-01-02T12:00");
    }

    @Test
    void severalColumnsGoOnTogether() {
        TimeAxis axis = axis(open("YY MM DD hh mm y\n2019 12 31 23 50 1\n2019 12 31 23 40 1\n"), null, null);
        assertThat(axis.format(axis.after(times.get(0), 1))).containsExactly("2020", "01", "01", "00", "00");
    }

    @ParameterizedTest
    @CsvSource({"1month, 12.0", "1week, 52.18", "1day, 7.0 365.25", "1h, 24.0 168.0 8766.0", "1year, ''"})
    void theCalendarSuggestsPeriods(String step, String periods) {
        List<String> found = new ArrayList<>();
        for (double period : axis("2024-01-01", null, Step.parse(step)).calendarPeriods()) {
            found.add(Double.toString(period));
        }
        assertThat(String.join(" ", found)).isEqualTo(periods);
    }

    @ParameterizedTest
    @CsvSource({
        "600s, 10min",
        "PT10M, 10min",
        "1.5 Hours, 90min",
        "P1Y, 1year",
        "quarter, 3month",
        "1e-3, 0.001",
        "0s, 0s"
    })
    void stepsHaveOneSpelling(String typed, String spelling) {
        assertThat(Step.parse(typed)).hasToString(spelling);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1m", "-1", "1/0", "0.5month", "1e999999999", "NaN", "1,5", "P1M1D", "fortnight"})
    void aBadStepIsRefused(String typed) {
        assertThatThrownBy(() -> Step.parse(typed)).hasMessageContaining("10min");
    }

    @Test
    void monthsNeedACalendar() {
        assertThatThrownBy(() -> axis("1~2", null, Step.parse("1month"))).hasMessageContaining("plain numbers");
    }

    @Test
    void lookingAheadLeavesTheTableWhereItIs() {
        Table table = open("t,id,y\n0,a,1\n1,b,1\n5,a,1\n6,b,1\n");
        TimeColumn column = TimeColumn.named(table, "t");
        assertThat(TimeAxis.ofFirstRows(column, 1, null).step()).hasToString("5");
        assertThat(TimeColumnTest.read(table, column)).hasSize(4);
    }

    @Test
    void aForecastGoesOnFromATimeWhoseStepIsBeyondItsFifteenthDigit() {
        TimeAxis axis = axis("0~0.5~1~1000000000000004.5", null, null);
        assertThat(axis.format(axis.after(times.get(3), 3))).containsExactly("1000000000000006");
    }
}
