package dev.kalmia.cli.internal.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeAxis;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.model.Model;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Even times, {@code --step} apart: from 0 for a plain number, and from the year 2000 for a step with a unit. */
final class EvenTimes {
    private final Step step;
    private final boolean dates;
    private final double length;
    private final TimeAxis axis;
    private final Time start;

    EvenTimes(Step step) {
        this.step = step;
        String text = step.toString();
        dates = Character.isLetter(text.charAt(text.length() - 1));
        boolean days = text.endsWith("day") || text.endsWith("week") || text.endsWith("month") || text.endsWith("year");
        String first = !dates ? "0" : days ? "2000-01-01" : "2000-01-01T00:00:00";
        // Times are counted and written by the rules of a column that holds them, so that filter reads them back.
        byte[] sample = ("time\n" + first + "\n").getBytes(UTF_8);
        try (Source source = Source.live(new ByteArrayInputStream(sample), "--step");
                Table table = Table.open(source, ReadOptions.DEFAULT)) {
            TimeColumn column = TimeColumn.named(table, "time");
            table.next();
            start = column.read();
            length = step.length(column);
            axis = TimeAxis.of(column, step);
        }
    }

    static @Nullable EvenTimes ifGiven(Job job) {
        return job.settings().step().map(EvenTimes::new).orElse(null);
    }

    /** Tells whether a model counts in the time's own unit, where others count rows or steps. */
    static boolean countsTime(ModelSpec spec, Model model) {
        return spec.isRecipe() ? spec.recipe(spec.general()).isMotion() : model.isContinuous();
    }

    /** Returns the step in the time's own unit, which for dates is the second. */
    double length() {
        return length;
    }

    boolean isDates() {
        return dates;
    }

    Time time(long row) {
        return axis.after(start, row);
    }

    List<String> format(Time time) {
        return axis.format(time);
    }

    @Override
    public String toString() {
        return step.toString();
    }
}
