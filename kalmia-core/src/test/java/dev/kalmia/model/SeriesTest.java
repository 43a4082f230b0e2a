package dev.kalmia.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private final Series three = Series.of(1, Double.NaN, 3);

    @Test
    void rowsAndColumnsAreCopiedIntoTheSameTable() {
        double[][] rows = {{1, 2}, {3, 4}, {5, 6}};
        Series byRows = Series.ofRows(rows).withInputRows(rows);
        Series byColumns = Series.ofColumns(new double[] {1, 3, 5}, new double[] {2, 4, 6});
        rows[2][0] = 0;

        assertThat(new double[] {byRows.observation(2, 0), byRows.input(2, 0), byColumns.observation(2, 0)})
                .containsOnly(5);
        assertThatThrownBy(() -> byRows.observation(0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void timesBecomeIntervals() {
        Series timed = three.withTimes(10, 10, 12.5);

        assertThat(new double[] {timed.interval(1), timed.interval(2), three.interval(2)})
                .containsExactly(0, 2.5, 1);
    }

    @Test
    void aBadRowIsNamed() {
        assertRow(1, "infinite", () -> Series.ofRows(new double[][] {{1, 2}, {3, Double.POSITIVE_INFINITY}}));
        assertRow(1, "first row has 2", () -> Series.ofRows(new double[][] {{1, 2}, {3}}));
        assertRow(2, "in order", () -> three.withTimes(1, 3, 2));
        assertRow(1, "finite", () -> three.withIntervals(1, Double.NaN, 1));
    }

    @Test
    void columnsOfAnotherLengthAreRefused() {
        for (ThrowingCallable call : new ThrowingCallable[] {
            () -> three.withTimes(1, 2),
            () -> three.withIntervals(1, 2),
            () -> three.withInputRows(new double[2][1]),
            () -> three.withInputColumns(new double[2]),
            () -> Series.ofColumns(new double[3], new double[2])
        }) {
            assertThatThrownBy(call).isInstanceOf(KalmiaException.class).hasMessageContaining("2 rows");
        }
    }

    private static void assertRow(long row, String words, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        RowException.class, e -> assertThat(e.row()).isEqualTo(row))
                .hasMessageContaining(words);
    }
}
