package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.result.RowWriter;
import dev.kalmia.internal.road.Fleet;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.TextColumn;
import dev.kalmia.io.internal.time.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Rows of a file with keys, gathered so that the fleet can filter them on all cores. The rows serve again and again. */
final class RowBlock {
    /** Few enough to stay in the cache, and enough to be worth waking a thread. */
    private static final int MOST_ROWS = 2048;

    private static final int MOST_CELLS = 1 << 18;

    private final Table table;
    private final List<Integer> labels;
    private final Supplier<StreamRow> newRow;
    private final int capacity;
    private final List<StreamRow> rows = new ArrayList<>();
    private TextColumn typed = new TextColumn();
    private int size;

    RowBlock(Roles roles, int width, Supplier<StreamRow> newRow) {
        table = roles.table();
        labels = roles.labels();
        this.newRow = newRow;
        capacity = Math.max(1, Math.min(MOST_ROWS, MOST_CELLS / width));
    }

    /** Returns the row to fill next. */
    StreamRow spare() {
        if (size == rows.size()) {
            StreamRow row = newRow.get();
            int first = size * labels.size();
            row.labels = csv -> {
                for (int i = 0; i < labels.size(); i++) {
                    csv.cell(typed, first + i);
                }
            };
            rows.add(row);
        }
        return rows.get(size);
    }

    /** Takes the spare row, with the labels of the table's current one, and tells whether the block is full. */
    boolean keepSpare() {
        for (int i = 0; i < labels.size(); i++) {
            typed.add(table, labels.get(i));
        }
        return ++size == capacity;
    }

    /** Filters and writes the rows, and is empty afterwards. */
    void answer(Fleet<Time, StreamRow> fleet, RowWriter writer) {
        List<StreamRow> kept = rows.subList(0, size);
        size = 0;
        fleet.offerAll(kept);
        kept.forEach(writer::write);
        typed = new TextColumn();
    }
}
