package dev.kalmia.io.internal.table;

import java.util.ArrayList;
import java.util.List;

/** A table's first rows, from which its columns are judged. */
public final class Sample {
    private static final int MOST_BYTES = 1 << 21;
    private static final int BYTES_A_CELL = 48;

    private final List<String[]> rows = new ArrayList<>();
    private final Missing missing;
    private boolean doubleSpaced = true;

    Sample(Table table, Missing missing) {
        this.missing = missing;
        try (Table ahead = table.lookAhead()) {
            long bytes = 0;
            for (long previous = -2; rows.size() < Table.SAMPLE_ROWS && bytes < MOST_BYTES && ahead.nextIfSound(); ) {
                String[] row = ahead.cells().texts();
                for (String cell : row) {
                    bytes += BYTES_A_CELL + cell.length();
                }
                rows.add(row);
                doubleSpaced &= previous < 0 || ahead.line() == previous + 2;
                previous = ahead.line();
            }
        }
    }

    /** Tells whether every row is followed by an empty one, as when a line end is written twice. */
    boolean isDoubleSpaced() {
        return doubleSpaced && rows.size() > 2 && rows.get(0).length == 1;
    }

    public int size() {
        return rows.size();
    }

    /** Returns a column's cells, without the missing ones. */
    public List<String> texts(int column) {
        List<String> texts = new ArrayList<>();
        for (String[] row : rows) {
            if (!missing.spells(row[column])) {
                texts.add(row[column]);
            }
        }
        return texts;
    }

    public Kind kind(int column) {
        List<Kind> kinds = new ArrayList<>();
        for (String[] row : rows) {
            kinds.add(Kind.of(row[column], missing));
        }
        return Kind.ofMost(kinds);
    }

    /** Returns a column's numbers, roughly: 1.234 is taken at face value. NaN stands for any other cell. */
    public double[] numbers(int column) {
        double[] numbers = new double[rows.size()];
        for (int i = 0; i < numbers.length; i++) {
            String text = rows.get(i)[column];
            double value = DecimalMarks.valueOf(text, '.');
            numbers[i] =
                    missing.spells(text) ? Double.NaN : Double.isNaN(value) ? DecimalMarks.valueOf(text, ',') : value;
        }
        return numbers;
    }
}
