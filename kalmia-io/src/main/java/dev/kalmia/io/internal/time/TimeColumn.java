package dev.kalmia.io.internal.time;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.table.Kind;
import dev.kalmia.io.internal.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The column, or columns, that say when each row of a table was taken. */
public abstract class TimeColumn {
    final Table table;
    private final List<Integer> columns;

    TimeColumn(Table table, List<Integer> columns) {
        this.table = table;
        this.columns = List.copyOf(columns);
    }

    /** Takes one name, or several with commas between them, as in {@code YY,MM,DD,hh,mm}. */
    public static TimeColumn named(Table table, String option) {
        if (!option.contains(",") || table.find(option).isPresent()) {
            return of(table, List.of(table.column(option)));
        }
        List<Integer> columns = new ArrayList<>();
        for (String name : option.split(",", -1)) {
            if (columns.contains(table.column(name))) {
                throw new KalmiaException("--time " + option + " names the column " + name + " twice; name it once");
            }
            columns.add(table.column(name));
        }
        return of(table, columns);
    }

    /** Returns the obvious time column, if there is one. */
    public static Optional<TimeColumn> find(Table table) {
        return find(table, List.of());
    }

    /** Returns the obvious time column among those not taken for something else. */
    public static Optional<TimeColumn> find(Table table, Collection<Integer> taken) {
        List<Integer> columns = new TimeFinder(table, taken).find();
        return columns.isEmpty() ? Optional.empty() : Optional.of(of(table, columns));
    }

    private static TimeColumn of(Table table, List<Integer> columns) {
        int first = columns.get(0);
        Kind kind = table.sample().kind(first);
        boolean numeric =
                (kind == Kind.NUMBER || kind == Kind.MISSING) && DateDigits.of(table, first) == DateDigits.NONE;
        return columns.size() == 1 && numeric ? new NumberTimes(table, first) : new DateTimes(table, columns);
    }

    public List<Integer> columns() {
        return columns;
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (int column : columns) {
            names.add(table.columns().get(column));
        }
        return names;
    }

    /** Returns the value of --time that names this. */
    public String option() {
        return String.join(",", names());
    }

    /** Returns the time of the table's current row. Each row is to be read once, in the file's order. */
    public abstract Time read();

    /** Tells whether the unit is the second, counted from 1970 or from a midnight. */
    public abstract boolean isDate();

    /** Tells whether the times are numbers such as 1871 or 1949.083. */
    public abstract boolean isYears();

    /** Returns a time that was read, or one after it: a date in ISO form, with a Z only if the file's have a zone. */
    public String iso(Time time) {
        if (!isDate()) {
            return time.toString();
        }
        String instant = time.toInstant().toString();
        return hasZone() ? instant : instant.substring(0, instant.length() - 1);
    }

    /** Tells whether the times that were read are instants, and not readings of some unnamed clock. */
    abstract boolean hasZone();

    /** Returns the same column of a second cursor over the file. */
    TimeColumn on(Table other) {
        return of(other, columns);
    }

    abstract double secondsPerUnit();

    /** Tells whether the times may have been through floating point, as 0.30000000000000004 has. */
    abstract boolean mayBeNoisy();

    /** Returns a cell for each column, written as the file's own are. */
    abstract List<String> format(Time time);

    KalmiaException missingTime(int column) {
        return table.mistake(column, "the time is missing; fill it in, or delete the row");
    }
}
