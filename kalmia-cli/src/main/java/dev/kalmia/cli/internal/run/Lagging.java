package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.smooth.FixedLagSmoother;
import dev.kalmia.track.Verdict;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;

/** Holds each key's rows until {@code --lag} more have come, and answers them from a fixed-lag smoother. */
final class Lagging {
    private static final int LONGEST = 1_000_000;

    private final OutputColumns columns;
    private final int lag;

    Lagging(Job job, OutputColumns columns) {
        this.columns = columns;
        lag = (int) job.arguments().whole(Option.LAG, 0, LONGEST).orElseThrow();
    }

    int lag() {
        return lag;
    }

    /** Gives one channel's smoother the row that its filter has just judged. */
    void step(KeyState key, int channel, Verdict verdict, double interval, double[] y, double[] u) {
        Lane lane = key.lanes[channel];
        FixedLagSmoother smoother = lane.smoother;
        if (smoother == null) {
            smoother = FixedLagSmoother.of(lane.plan.model(), lag);
        } else if (verdict == Verdict.RESTARTED) {
            // Nothing after a jump bears on the rows before it.
            int rowsBack = waiting(key).size();
            for (Row row : waiting(key)) {
                put(smoother, --rowsBack, channel, row);
            }
            Model afresh = lane.plan.model().toBuilder().prior(Prior.diffuse()).build();
            smoother = FixedLagSmoother.of(afresh, lag);
        }
        if (verdict == Verdict.OUTLIER) {
            Arrays.fill(y, Double.NaN);
        }
        smoother.stepAfter(interval, y, u);
        lane.smoother = smoother;
    }

    void hold(Row row, KeyState key) {
        waiting(key).addLast(row);
        if (waiting(key).size() > lag) {
            answerOldest(key);
        }
    }

    boolean answerOldest(KeyState key) {
        Row row = waiting(key).pollFirst();
        if (row == null) {
            return false;
        }
        for (int c = 0; c < key.lanes.length; c++) {
            put(Objects.requireNonNull(key.lanes[c].smoother), waiting(key).size(), c, row);
        }
        Filters.answered(row, key);
        return true;
    }

    /** A row from before the smoother began already has its cells. */
    private void put(FixedLagSmoother smoother, int rowsBack, int channel, Row row) {
        if (rowsBack < smoother.readableRowCount()) {
            columns.cells(channel)
                    .putEstimates(smoother.signal(rowsBack), smoother.state(rowsBack), row.cells[channel]);
        }
    }

    private static ArrayDeque<Row> waiting(KeyState key) {
        if (key.waiting == null) {
            key.waiting = new ArrayDeque<>(1);
        }
        return key.waiting;
    }
}
