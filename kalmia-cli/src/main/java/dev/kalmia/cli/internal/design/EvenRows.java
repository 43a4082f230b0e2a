package dev.kalmia.cli.internal.design;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.report.PlotAxis;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.time.Time;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A number of rows without inputs, on a schedule or else numbered from 0. */
final class EvenRows implements SimulatedRows {
    private static final double[] NO_INPUTS = {};

    private final String column;
    private final long rows;
    private final @Nullable EvenTimes schedule;
    private final boolean countsTime;
    private long row = -1;
    private Time time = Time.of(0, 0);
    private double interval = 1;

    EvenRows(String column, long rows, @Nullable EvenTimes schedule, boolean countsTime) {
        this.column = column;
        this.rows = rows;
        this.schedule = schedule;
        this.countsTime = countsTime;
    }

    @Override
    public List<String> timeColumns() {
        return List.of(column);
    }

    @Override
    public PlotAxis axis() {
        return new PlotAxis(column, schedule != null && schedule.isDates());
    }

    @Override
    public boolean next() {
        if (++row < rows && schedule != null) {
            Time last = time;
            time = schedule.time(row);
            interval = countsTime && row > 0 ? time.minus(last) : 1;
        }
        return row < rows;
    }

    @Override
    public double interval() {
        return interval;
    }

    @Override
    public double time() {
        return schedule == null ? (double) row : time.toDouble();
    }

    @Override
    public double[] inputs() {
        return NO_INPUTS;
    }

    @Override
    public void writeTime(CsvWriter csv) {
        csv.text(schedule == null ? Long.toString(row) : schedule.format(time).get(0));
    }

    @Override
    public KalmiaException mistake(String problem) {
        return new KalmiaException("at step " + (row + 1) + ": " + problem);
    }
}
