package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.text.Quantity;
import dev.kalmia.io.internal.text.Shell;
import org.jspecify.annotations.Nullable;

/** Takes the signs off a table's numbers, and holds each column to one unit. */
final class ColumnUnits {
    private final Table table;
    private final @Nullable Quantity[] first;
    private final boolean[] hasPlain;
    private final boolean[] hasLimit;

    ColumnUnits(Table table, int width) {
        this.table = table;
        first = new Quantity[width];
        hasPlain = new boolean[width];
        hasLimit = new boolean[width];
    }

    /** Notes a number with no sign. Among percentages, 0.05 could be 5% or a hundredth of that. */
    void seePlain(int column, double value) {
        if (value != 0) {
            hasPlain[column] = true;
            Quantity unit = first[column];
            if (unit != null && unit.isPercent()) {
                throw mixed(column, "has no % sign, unlike the rows above");
            }
        }
    }

    void see(int column, Quantity quantity) {
        if (quantity.isLimit() && !hasLimit[column]) {
            hasLimit[column] = true;
            table.remark(
                    column,
                    "a reading under a limit, such as " + table.text(column) + " on line " + table.line()
                            + ", counts as half that limit; --missing " + Shell.quoted(table.text(column))
                            + " leaves it out");
        }
        if (quantity.unit().isEmpty()) {
            return;
        }
        Quantity earlier = first[column];
        if (earlier != null && !earlier.unit().equals(quantity.unit())) {
            throw mixed(column, "is in " + quantity.unit() + ", but the rows above are in " + earlier.unit());
        }
        if (quantity.isPercent() && hasPlain[column]) {
            throw mixed(column, "has a % sign, unlike the rows above");
        }
        first[column] = quantity;
    }

    private KalmiaException mixed(int column, String problem) {
        return table.mistake(
                column, Failures.quote(table.text(column)) + " " + problem + "; give the whole column in one unit");
    }
}
