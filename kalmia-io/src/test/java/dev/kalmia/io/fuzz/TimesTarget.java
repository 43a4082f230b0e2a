package dev.kalmia.io.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.Tables;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeAxis;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.io.internal.time.Times;
import java.util.List;

/** A first line that is a step or empty, a header whose columns are all the time, and the times. */
final class TimesTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Target.utf8(
                "\nt\n2024-01-31T10:00:00.5+01:00\n2024-02-29T10:00:00.5+01:00\n",
                "10min\nt\n1/31/24 7:00 PM\n2/1/24 7:10 PM\n",
                "PT1H\nt\nThu, 1st Feb 2024 00:30:00 GMT\n",
                "\nyear\n1949\n1949.083\n1949.167\n",
                "1/30\nt\n0\n0.033\n-1e-3\n",
                "\ndate\n45322.25\n45323\n",
                "\nt\n1706747400000\n1706747401000\n",
                "1quarter\nt\n2020Q1\n2020-W05-2\n2020-123\n",
                "\nt\n23:59:59\n00:00:01\n",
                "\nyy\tmm\tdd\thh\tmn\tss\n24\t2\t13\t1\t5\t0.5\n",
                "\ndate\ttime\n19580329\t930\n19580405\t1000\n");
    }

    @Override
    public void parse(byte[] input) {
        String[] parts = (new String(input, UTF_8) + "\n").split("\n", 2);
        Step step = parts[0].isEmpty() ? null : Step.parse(parts[0]);
        if (step != null && !Step.parse(step.toString()).equals(step)) {
            throw new AssertionError("the step does not read back");
        }
        try (Table table =
                Tables.open(parts[1], ReadOptions.DEFAULT.withDelimiter("tab").withHeader("1"))) {
            TimeColumn column = TimeColumn.named(table, String.join(",", table.columns()));
            Times times = new Times();
            while (table.next()) {
                times.add(column.read());
            }
            TimeAxis axis = TimeAxis.find(column, times, null, step);
            int[] order = times.order();
            for (int i = 1; i < order.length; i++) {
                double steps = axis.steps(times.get(order[i - 1]), times.get(order[i]));
                if (!(steps >= 0) || (axis.isRegular() && steps != Math.rint(steps))) {
                    throw new AssertionError(steps + " steps");
                }
            }
            axis.calendarPeriods();
            if (order.length > 0) {
                Time last = times.get(order[order.length - 1]);
                Time next = axis.after(last, 3);
                axis.format(next);
                axis.toInstant(next);
                if (next.compareTo(last) <= 0) {
                    throw new AssertionError("the forecast does not go on");
                }
            }
        }
    }
}
