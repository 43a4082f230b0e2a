package dev.kalmia.io.internal.modelfile;

import dev.kalmia.internal.formula.Spelling;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** One matrix of a model file, its shorthand written out. Each entry is a number, a column or a parameter. */
final class MatrixEntries {
    final double[][] numbers;

    /** {@code $column}, a parameter's name, or empty where the entry is a number. */
    final String[][] names;

    private MatrixEntries(int rows) {
        numbers = new double[rows][];
        names = new String[rows][];
    }

    /** Reads a list of rows, or one entry. */
    static MatrixEntries ofMatrix(String key, Node node, Collection<String> parameters) {
        List<Node> rows = node.oneOrMany();
        if (rows.isEmpty()) {
            throw node.mistake(key + " is empty; give a list of rows, as in [[1, 0], [0, 1]]");
        }
        MatrixEntries grid = new MatrixEntries(rows.size());
        for (int i = 0; i < rows.size(); i++) {
            if (rows.size() > 1 && rows.get(i).kind != Node.Kind.LIST) {
                throw rows.get(i)
                        .mistake(key + " needs a list of rows: write [[a, b]] for one row, or [[a], [b]] for one"
                                + " column");
            }
            grid.readRow(key, i, rows.get(i).oneOrMany(), parameters);
        }
        return grid;
    }

    /** Reads a list as one row. */
    static MatrixEntries ofVector(String key, List<Node> entries, Collection<String> parameters) {
        MatrixEntries grid = new MatrixEntries(1);
        grid.readRow(key, 0, entries, parameters);
        return grid;
    }

    /** Reads a covariance: a matrix, its diagonal, or one entry for all of a diagonal of this size. */
    static MatrixEntries ofCovariance(String key, Node node, int size, Collection<String> parameters) {
        if (node.kind == Node.Kind.LIST && (node.items.isEmpty() || node.items.get(0).kind == Node.Kind.LIST)) {
            MatrixEntries grid = ofMatrix(key, node, parameters);
            grid.requireMirroredNames(key, node);
            return grid;
        }
        int n = node.kind == Node.Kind.LIST ? node.items.size() : size;
        MatrixTemplate.requireWithinLimit(n, key, node);
        MatrixEntries grid = new MatrixEntries(n);
        for (int i = 0; i < n; i++) {
            grid.allocateRow(i, n);
            grid.read(key, i, i, node.kind == Node.Kind.LIST ? node.items.get(i) : node, parameters);
        }
        return grid;
    }

    private void allocateRow(int row, int length) {
        numbers[row] = new double[length];
        names[row] = new String[length];
        Arrays.fill(names[row], "");
    }

    private void readRow(String key, int row, List<Node> entries, Collection<String> parameters) {
        allocateRow(row, entries.size());
        for (int j = 0; j < entries.size(); j++) {
            read(key, row, j, entries.get(j), parameters);
        }
    }

    private void read(String key, int row, int column, Node entry, Collection<String> parameters) {
        OptionalDouble number = entry.asNumber();
        if (number.isPresent()) {
            numbers[row][column] = number.getAsDouble();
        } else if ((entry.text.startsWith("$") && entry.text.length() > 1) || parameters.contains(entry.text)) {
            names[row][column] = entry.text;
        } else {
            throw entry.mistake(key + " has " + entry.describe() + ", which is not a number, a $column or a name"
                    + " under parameters; " + cure(entry.text, parameters));
        }
    }

    private static String cure(String text, Collection<String> parameters) {
        if (text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity")) {
            return "write infinity as .inf";
        }
        if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
            return "write a plain number, with a point for decimals";
        }
        return parameters.isEmpty()
                ? "put $ before a column's name, or list a parameter under parameters"
                : "the nearest parameter is " + Spelling.nearest(text, parameters);
    }

    private void requireMirroredNames(String key, Node node) {
        for (int i = 0; i < names.length; i++) {
            for (int j = 0; j < Math.min(i, names[i].length); j++) {
                if (i < names[j].length && !names[i][j].equals(names[j][i])) {
                    throw node.mistake(key + " is not symmetric: row " + (i + 1) + ", column " + (j + 1)
                            + " differs from its mirror; write the same name in both");
                }
            }
        }
    }

    boolean isZero() {
        return numbers.length == 1 && numbers[0].length == 1 && numbers[0][0] == 0 && names[0][0].isEmpty();
    }

    boolean readsColumn(int row, int column) {
        return names[row][column].startsWith("$");
    }

    boolean mentions(String name) {
        for (String[] row : names) {
            if (Arrays.asList(row).contains(name)) {
                return true;
            }
        }
        return false;
    }

    boolean hasOnDiagonal(String name) {
        for (int i = 0; i < names.length; i++) {
            if (i < names[i].length && names[i][i].equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the numbers with the parameters filled in, and 0 where a column is read. */
    double[][] at(Map<String, Double> values) {
        double[][] matrix = new double[numbers.length][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = numbers[i].clone();
            for (int j = 0; j < matrix[i].length; j++) {
                if (!names[i][j].isEmpty() && !readsColumn(i, j)) {
                    matrix[i][j] = Objects.requireNonNull(values.get(names[i][j]));
                }
            }
        }
        return matrix;
    }
}
