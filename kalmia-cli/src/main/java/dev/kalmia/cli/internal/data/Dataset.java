package dev.kalmia.cli.internal.data;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.table.KeyIndex;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.TextColumn;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeAxis;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.io.internal.time.Times;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole table in memory, with each key's rows in time order. Rows and keys count from 0, as they first come. */
public final class Dataset {
    private final Roles roles;
    private final Numbers values;
    private final Numbers lines = new Numbers(0, 1);
    private final Times times = new Times();
    private final KeyIndex keys = new KeyIndex();
    private final TextColumn[] labels;
    private int[] keyOfRow = new int[0];

    /** The rows by key, then by time. Key k has those from {@code starts[k]} up to {@code starts[k + 1]}. */
    private final int[] order;

    private final int[] starts;

    public Dataset(Input input, Roles roles) {
        this.roles = roles;
        values = new Numbers(0, roles.width());
        labels = new TextColumn[roles.labels().size()];
        try (Progress progress = Progress.of(input.console(), "reading rows", 0)) {
            load(progress, new KeySpellings(input));
        }
        if (rowCount() == 0) {
            throw roles.table().noRows();
        }
        order = new int[rowCount()];
        starts = new int[keyCount() + 1];
        group();
        warnOfSharedTimes(input);
    }

    private void warnOfSharedTimes(Input input) {
        int shared = 0;
        for (int i = 1; roles.key() < 0 && roles.time().isPresent() && i < order.length; i++) {
            shared += times.between(order[i - 1], order[i]) == 0 ? 1 : 0;
        }
        Cautions.ofSharedTimes(input.console(), shared, order.length);
    }

    private void load(Progress progress, KeySpellings spellings) {
        Table table = roles.table();
        TimeColumn time = roles.time().orElse(null);
        List<Integer> labelColumns = roles.labels();
        for (int i = 0; i < labels.length; i++) {
            labels[i] = new TextColumn();
        }
        double[] row = new double[roles.width()];
        double[] line = new double[1];
        while (table.next()) {
            if (time != null) {
                times.add(time.read());
            }
            if (roles.key() >= 0) {
                if (rowCount() == keyOfRow.length) {
                    keyOfRow = Arrays.copyOf(keyOfRow, 1024 + rowCount() + rowCount() / 2);
                }
                int known = keys.size();
                keyOfRow[rowCount()] = keys.indexOf(table, roles.key());
                if (keys.size() > known) {
                    spellings.check(keys.get(known), table.line());
                }
            }
            for (int i = 0; i < labels.length; i++) {
                labels[i].add(table, labelColumns.get(i));
            }
            roles.read(row);
            values.add(row);
            line[0] = (double) table.line();
            lines.add(line);
            progress.advance(1);
        }
        keyOfRow = Arrays.copyOf(keyOfRow, roles.key() < 0 ? 0 : rowCount());
    }

    /** A counting sort by key, which keeps the order of time. */
    private void group() {
        int[] byTime = roles.time().isEmpty() || times.isSorted() ? null : times.order();
        for (int row = 0; row < order.length; row++) {
            starts[keyOf(row) + 1]++;
        }
        for (int key = 0; key < keyCount(); key++) {
            starts[key + 1] += starts[key];
        }
        int[] next = starts.clone();
        for (int i = 0; i < order.length; i++) {
            int row = byTime == null ? i : byTime[i];
            order[next[keyOf(row)]++] = row;
        }
    }

    /** Returns the key that a row belongs to. */
    public int keyOf(int row) {
        return roles.key() < 0 ? 0 : keyOfRow[row];
    }

    public int rowCount() {
        return values.rowCount();
    }

    public int keyCount() {
        return roles.key() < 0 ? 1 : keys.size();
    }

    /** Returns a key's text, or null if the table has no key. */
    public @Nullable String key(int key) {
        return roles.key() < 0 ? null : keys.get(key);
    }

    public int length(int key) {
        return starts[key + 1] - starts[key];
    }

    /** Returns the row that is at a position in its key's time order. */
    public int row(int key, int position) {
        return order[starts[key] + position];
    }

    /** Returns a row's observations and inputs, in the data's units. */
    public Numbers values() {
        return values;
    }

    public long line(int row) {
        return (long) lines.get(row, 0);
    }

    /** Gives a mistake a row's line. */
    public KalmiaException mistake(int row, RowException cause) {
        return new KalmiaException(roles.table().name() + ", line " + line(row) + ": " + cause.problem(), cause);
    }

    /** Returns a row's time; without a time column, its number from 1. */
    public Time time(int row) {
        return roles.time().isEmpty() ? Time.of(row + 1L, 0) : times.get(row);
    }

    /** Lays a step on the times, which must exist. */
    public TimeAxis axis(@Nullable Step step) {
        return TimeAxis.find(roles.time().orElseThrow(), times, roles.key() < 0 ? null : keyOfRow, step);
    }

    /** Does the same with the typical step and the calendar that the times keep. */
    public TimeAxis discoveredAxis() {
        return TimeAxis.discover(roles.time().orElseThrow(), times, roles.key() < 0 ? null : keyOfRow);
    }

    /** Writes a row's key and time as they were typed. */
    public void writeLabels(int row, CsvWriter csv) {
        for (TextColumn label : labels) {
            csv.cell(label, row);
        }
    }
}
