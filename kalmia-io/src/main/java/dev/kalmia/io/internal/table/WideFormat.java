package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.text.DateWords;
import dev.kalmia.io.internal.text.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table with a column for each year, month or date, read as the long table that has a row for each of those cells. */
final class WideFormat extends Format {
    private static final int MOST_ROWS_JUDGED = 200_000;

    private static final Pattern FLAG = Pattern.compile(" [a-z]{1,3}$");

    private final Format wide;
    private final ReadOptions options;
    private final Periods periods;

    /** The columns that say what a row is of. Other numbers, such as totals, belong to no period and are left out. */
    private final List<Integer> labels;

    /** The labels that together make the key, where no single one tells the rows apart. */
    private final List<Integer> joined = new ArrayList<>();

    private final TableLayout layout;
    /** Eurostat, whose corner reads "geo", a backslash and "time", puts letters after a number: p for provisional, and so on. */
    private final boolean hasFlags;

    private boolean keyedByLine;
    private @Nullable String key;

    /** Takes the label that completes the time, as a year does months, or -1. */
    private WideFormat(Format wide, ReadOptions options, Periods periods, List<Integer> labels, int partner)
            throws IOException {
        super(wide.source);
        this.wide = wide;
        this.options = options;
        this.periods = periods;
        this.labels = labels;
        List<String> names = new ArrayList<>();
        for (int label : labels) {
            String name = wide.layout().columns().get(label);
            String part = periods.dividesYears() ? "year" : "month";
            names.add(label == partner && !name.equalsIgnoreCase(part) ? part : name);
        }
        hasFlags = wide.layout().columns().get(0).toLowerCase(Locale.ROOT).contains("\\time");
        chooseKey(names, partner);
        names.add(unused(periods.unit(), names));
        names.add(unused("value", names));
        String remark = "there is a column for each " + periods.unit()
                + ", so the table is read as a long one, with the columns "
                + String.join(" and ", names.subList(names.size() - 2, names.size()))
                + (key == null ? "" : " and --key " + Shell.quoted(key)) + "; naming one of its own, as in --value "
                + Shell.quoted(wide.layout().columns().get(periods.columns().get(0))) + ", reads it as it stands";
        layout = new TableLayout(names, 0, 0, false, true, 1, remark, Set.of());
    }

    /** Returns the long form of a wide table, and any other table as it is. */
    static Format ifWide(Format format, ReadOptions options) throws IOException {
        List<String> names = format.layout().columns();
        Periods periods = Periods.in(names);
        if (periods == null) {
            return format;
        }
        List<String[]> rows = rows(format, Table.SAMPLE_ROWS, cells -> cells.texts());
        Missing missing = new Missing(options.missing);
        List<Integer> labels = new ArrayList<>();
        int partner = -1;
        boolean labelsLast = periods.columns().get(0) == 0;
        for (int column = 0; column < names.size(); column++) {
            int at = column;
            String name = names.get(column);
            List<String> cells = rows.stream().map(row -> row[at]).toList();
            Kind kind = Kind.ofMost(
                    cells.stream().map(cell -> Kind.of(cell, missing)).toList());
            if (periods.columns().contains(column)) {
                if (kind == Kind.DATE
                        || (kind == Kind.TEXT && column == periods.columns().get(0))) {
                    return format;
                }
            } else if (partner < 0 && completes(periods, name, cells)) {
                partner = column;
                labels.add(column);
            } else if (column < periods.columns().get(0)
                    && (Columns.isTimeName(name) || (kind == Kind.DATE && column == 0))) {
                return format; // the rows have times of their own
            } else if (kind == Kind.NUMBER
                    ? KeyColumns.isKeyName(name)
                    : kind != Kind.DATE && (column < periods.columns().get(0) || (labelsLast && kind == Kind.TEXT))) {
                labels.add(column);
            }
        }
        for (int column = 0; column < names.size(); column++) {
            if (!labels.contains(column) && options.names(names.get(column))) {
                return format;
            }
        }
        if (periods.dividesYears()) {
            Periods counted = periods.countedOn();
            if (partner >= 0 && !counted.equals(periods)) {
                return format; // which months of a fiscal year fall in the next, only its owner knows
            }
            periods = counted;
        }
        return new WideFormat(format, options, periods, labels, partner);
    }

    /** Tells whether a column holds the years of the months across, or the months of the years across. */
    private static boolean completes(Periods periods, String name, List<String> cells) {
        if (periods.dividesYears()) {
            return !cells.isEmpty() && cells.stream().allMatch(cell -> cell.matches("(1[6-9]|2[01])\\d\\d(\\.0)?"));
        }
        return periods.unit().equals("year")
                && !cells.isEmpty()
                && cells.stream()
                        .allMatch(cell -> DateWords.month(cell.toLowerCase(Locale.ROOT)) > 0
                                || (name.equalsIgnoreCase("month") && cell.matches("0?[1-9]|1[0-2]")));
    }

    private static List<String[]> rows(Format format, int most, Function<Cells, String[]> pick) throws IOException {
        List<String[]> rows = new ArrayList<>();
        try (Records records = data(format, format.readAgain(), remark -> {})) {
            for (Cells cells = new Cells(); rows.size() < most && records.next(cells); ) {
                rows.add(pick.apply(cells));
            }
        } catch (KalmiaException reportedLater) {
            return rows;
        }
        return rows;
    }

    private static Records data(Format format, Records records, Consumer<String> remarks) {
        return new DataRecords(records, format, format.source.name(), remarks, () -> false);
    }

    /** Each row is a series, or a part of one; so the key is the first label that tells them apart, or else several. */
    private void chooseKey(List<String> names, int partner) throws IOException {
        List<String[]> rows = rows(
                wide,
                MOST_ROWS_JUDGED,
                cells -> labels.stream().map(cells::text).toArray(String[]::new));
        List<Integer> parts = new ArrayList<>(partner < 0 ? List.of() : List.of(labels.indexOf(partner)));
        if (distinct(rows, parts) == rows.size() && !(source.isLive() && partner < 0)) {
            return;
        }
        for (int i = 0; i < labels.size(); i++) {
            List<Integer> withThis = new ArrayList<>(parts);
            withThis.add(i);
            if (distinct(rows, withThis) == rows.size()) {
                key = names.get(i);
                return;
            }
        }
        for (int i = 0; i < labels.size(); i++) {
            long before = distinct(rows, parts);
            parts.add(i);
            if (distinct(rows, parts) > before) {
                joined.add(labels.get(i));
            }
        }
        keyedByLine = joined.isEmpty() || distinct(rows, parts) < rows.size();
        key = unused("series", names);
        names.add(key);
    }

    private static long distinct(List<String[]> rows, List<Integer> parts) {
        return rows.stream()
                .map(row -> parts.stream().map(part -> row[part]).toList())
                .distinct()
                .count();
    }

    private static String unused(String name, List<String> names) {
        return names.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + "_", names) : name;
    }

    @Override
    TableLayout layout() {
        return layout;
    }

    @Override
    Optional<String> key() {
        return Optional.ofNullable(key);
    }

    @Override
    Records read() throws IOException {
        return new LongRecords(data(wide, wide.read(), options.remarks));
    }

    @Override
    Records readAgain() throws IOException {
        return new LongRecords(data(wide, wide.readAgain(), remark -> {}));
    }

    @Override
    Delimiter delimiter() {
        return wide.delimiter();
    }

    @Override
    Optional<String> takeEncodingRemark() {
        return wide.takeEncodingRemark();
    }

    @Override
    long estimatedRows() throws IOException {
        return Math.max(-1, wide.estimatedRows() * periods.columns().size());
    }

    @Override
    double progress() {
        return wide.progress();
    }

    @Override
    public void close() throws IOException {
        wide.close();
    }

    private final class LongRecords implements Records {
        private final Records rows;
        private final Cells row = new Cells();
        private int period;

        LongRecords(Records rows) {
            this.rows = rows;
        }

        @Override
        public boolean next(Cells cells) throws IOException {
            if (period == 0 && !rows.next(row)) {
                return false;
            }
            cells.line = row.line;
            cells.count = 0;
            labels.forEach(label -> cells.append(row.text(label)));
            if (keyedByLine || !joined.isEmpty()) {
                List<String> parts =
                        new ArrayList<>(joined.stream().map(row::text).toList());
                parts.add(keyedByLine ? "line " + row.line : "");
                parts.removeIf(String::isEmpty);
                cells.append(String.join(" / ", parts));
            }
            cells.append(periods.texts().get(period));
            int column = periods.columns().get(period);
            cells.typed.set(cells.count, row.isTyped(column));
            cells.append(hasFlags ? FLAG.matcher(row.text(column)).replaceFirst("") : row.text(column));
            period = (period + 1) % periods.columns().size();
            return true;
        }

        @Override
        public void close() throws IOException {
            rows.close();
        }
    }
}
