package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows to come for each key: their times, and from {@code --inputs}, the values that the model reads. */
final class Horizon {

    /** A row of {@code --inputs}. Its values are laid out as the data's are, and its time is null if it gives none. */
    @SuppressWarnings("ArrayRecordComponent")
    record Coming(@Nullable Time time, List<String> labels, double[] values, long line) {}

    private final Setup setup;
    private final Dataset dataset;

    /** 0 to take all the rows of the inputs. */
    private final int steps;

    private final Map<String, List<Coming>> given = new HashMap<>();
    private final double[] nothing;
    private boolean keyed;

    Horizon(Setup setup, Dataset dataset, int steps) {
        this.setup = setup;
        this.dataset = dataset;
        this.steps = steps;
        nothing = new double[setup.roles().width()];
        Arrays.fill(nothing, Double.NaN);
    }

    static Horizon asked(Setup setup, Dataset dataset) {
        int steps = (int) setup.job().steps();
        Horizon horizon = new Horizon(setup, dataset, steps);
        if (setup.job().inputs().isPresent()) {
            try (Source source = Source.file(Path.of(setup.job().inputs().get()));
                    Table table = Table.open(source, setup.job().settings().readingBeside())) {
                horizon.read(table);
            }
            for (int key = 0; key < dataset.keyCount(); key++) {
                horizon.requireEnough(key);
            }
        } else if (!setup.roles().inputs().isEmpty()) {
            throw new KalmiaException(
                    "the model reads " + String.join(", ", setup.roles().inputs())
                            + " on every row, so a forecast needs the future values; give them with --inputs FILE");
        }
        if (setup.roles().isTrack()
                && setup.roles().time().isPresent()
                && setup.job().settings().step().isEmpty()) {
            setup.input()
                    .console()
                    .remark("forecasting with --step " + setup.timing().axis().step());
        }
        return horizon;
    }

    private void read(Table table) {
        Roles roles = setup.roles();
        int key = roles.key() < 0 ? -1 : table.find(roles.labelNames().get(0)).orElse(-1);
        keyed = key >= 0;
        TimeColumn past = roles.time().orElse(null);
        TimeColumn time = past != null && table.find(past.names().get(0)).isPresent()
                ? TimeColumn.named(table, past.option())
                : null;
        int[] inputs = new int[roles.inputs().size()];
        Arrays.setAll(inputs, i -> table.column(roles.inputs().get(i)));
        while (table.next()) {
            double[] values = nothing.clone();
            for (int i = 0; i < inputs.length; i++) {
                double value = table.number(inputs[i]);
                Roles.requireInput(table, inputs[i], value);
                values[roles.observations().size() + i] = value;
            }
            List<String> labels = new ArrayList<>();
            for (int column : time == null ? List.<Integer>of() : time.columns()) {
                labels.add(table.text(column));
            }
            given.computeIfAbsent(keyed ? table.text(key) : "", name -> new ArrayList<>())
                    .add(new Coming(time == null ? null : time.read(), labels, values, table.line()));
        }
        for (List<Coming> rows : time == null ? List.<List<Coming>>of() : given.values()) {
            rows.sort((a, b) -> Objects.requireNonNull(a.time).compareTo(Objects.requireNonNull(b.time)));
        }
    }

    private void requireEnough(int key) {
        List<Coming> rows = rows(key);
        String file = setup.job().inputs().orElseThrow();
        if (rows.size() < Math.max(1, steps)) {
            throw new KalmiaException(file + " has " + rows.size() + " rows"
                    + (keyed ? " for the key " + dataset.key(key) : "") + ", but the forecast needs "
                    + Math.max(1, steps) + "; give one for each step, or lower --steps");
        }
        Time first = rows.get(0).time;
        if (first != null && first.compareTo(last(key)) <= 0) {
            throw new KalmiaException(file + ", line " + rows.get(0).line
                    + ": this time is not after the data's last; give only the rows to come");
        }
    }

    private List<Coming> rows(int key) {
        return given.getOrDefault(keyed ? Objects.requireNonNull(dataset.key(key)) : "", List.of());
    }

    int length(int key) {
        return steps > 0 ? steps : rows(key).size();
    }

    /** Returns the time of a key's last row of data. */
    Time last(int key) {
        return setup.roles().time().isEmpty() && !setup.roles().isTrack()
                ? Time.of(dataset.length(key), 0)
                : dataset.time(dataset.row(key, dataset.length(key) - 1));
    }

    /** Returns a row to come, counted from 0, with its time filled in. */
    Coming row(int key, int index) {
        Coming row = given.isEmpty()
                ? new Coming(null, List.of(), nothing, 0)
                : rows(key).get(index);
        if (row.time != null) {
            return row;
        }
        if (setup.roles().time().isEmpty()) {
            List<String> labels = setup.roles().isTrack() ? List.of() : List.of(Integer.toString(index + 1));
            return new Coming(last(key).plus(index + 1), labels, row.values, row.line);
        }
        Time time = setup.timing().axis().after(last(key), index + 1L);
        return new Coming(time, setup.timing().axis().format(time), row.values, row.line);
    }
}
