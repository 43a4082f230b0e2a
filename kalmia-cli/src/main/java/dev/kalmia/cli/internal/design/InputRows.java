package dev.kalmia.cli.internal.design;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.cli.internal.report.PlotAxis;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** The rows of {@code --inputs}, at the file's own times if it has any. */
final class InputRows implements SimulatedRows {
    private final Table table;
    private final SimulatedRows even;
    private final long wanted;
    private final List<Integer> columns = new ArrayList<>();
    private final double[] inputs;
    private final @Nullable TimeColumn times;
    private final ToDoubleBiFunction<Time, Time> clock;
    private Time time = Time.of(0, 0);
    private double interval = 1;
    private long rows;

    /** Takes a number of rows, or 0 for all. The even script times a file that has no times. */
    InputRows(Table table, long wanted, SimulatedRows even, Job job, ModelSpec spec, Model model) {
        this.table = table;
        this.wanted = wanted;
        this.even = even;
        for (String input : model.inputNames()) {
            columns.add(table.column(input));
        }
        inputs = new double[columns.size()];
        times = job.settings().has(Setting.TIME)
                ? TimeColumn.named(table, job.settings().texts(Setting.TIME).get(0))
                : TimeColumn.find(table, columns).orElse(null);
        if (EvenTimes.countsTime(spec, model)) {
            clock = (from, to) -> to.minus(from);
        } else if (spec.isRecipe() && times != null) {
            clock = dev.kalmia.io.internal.time.TimeAxis.ofFirstRows(
                    times, -1, job.settings().step().orElse(null))::steps;
        } else {
            clock = (from, to) -> 1;
        }
    }

    @Override
    public List<String> timeColumns() {
        return times == null ? even.timeColumns() : times.names();
    }

    @Override
    public PlotAxis axis() {
        return times == null ? even.axis() : new PlotAxis(times.option(), times.isDate());
    }

    @Override
    public boolean next() {
        if (wanted > 0 && rows == wanted) {
            return false;
        }
        if (!table.next()) {
            if (rows < Math.max(1, wanted)) {
                throw new KalmiaException(table.name() + " has " + rows + " rows, but the simulation needs "
                        + Math.max(1, wanted) + "; give one for each step, or lower --steps");
            }
            return false;
        }
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = table.number(columns.get(i));
        }
        if (times == null) {
            even.next();
            interval = even.interval();
        } else {
            Time last = time;
            time = times.read();
            if (rows > 0 && time.compareTo(last) < 0) {
                throw mistake("this time is before the last row's; sort the rows by time");
            }
            interval = rows == 0 ? 1 : clock.applyAsDouble(last, time);
        }
        rows++;
        return true;
    }

    @Override
    public double interval() {
        return interval;
    }

    @Override
    public double time() {
        return times == null ? even.time() : time.toDouble();
    }

    @Override
    public double[] inputs() {
        return inputs;
    }

    @Override
    public void writeTime(CsvWriter csv) {
        if (times == null) {
            even.writeTime(csv);
            return;
        }
        for (int column : times.columns()) {
            csv.cell(table, column);
        }
    }

    @Override
    public KalmiaException mistake(String problem) {
        return table.mistake(problem);
    }
}
