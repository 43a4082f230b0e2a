package dev.kalmia.io.internal.modelfile;

import dev.kalmia.internal.formula.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** One matrix of a model file, its shorthand written out. Each entry is a number, a column, a parameter or a formula. */
final class MatrixEntries {
    final double[][] numbers;

    /** {@code $column}, a parameter's name, or empty where the entry is a number. */
    final String[][] names;

    /** The entries that are formulas. */
    final List<Cell> formulas = new ArrayList<>();

    /** A formula, and where it stands in the matrix and in the file. */
    record Cell(int row, int column, String text, Node place) {}

    private MatrixEntries(int rows) {
        numbers = new double[rows][];
        names = new String[rows][];
    }

    /** Reads a list of rows, or one entry. */
    static MatrixEntries ofMatrix(String key, Node node, Vocabulary words) {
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
            grid.readRow(key, i, rows.get(i).oneOrMany(), words);
        }
        return grid;
    }

    /** Reads a list as one row. */
    static MatrixEntries ofVector(String key, List<Node> entries, Vocabulary words) {
        MatrixEntries grid = new MatrixEntries(1);
        grid.readRow(key, 0, entries, words);
        return grid;
    }

    /** Returns a matrix with one number on its diagonal. */
    static MatrixEntries ofDiagonal(int size, double value) {
        MatrixEntries grid = new MatrixEntries(size);
        for (int i = 0; i < size; i++) {
            grid.allocateRow(i, size);
            grid.numbers[i][i] = value;
        }
        return grid;
    }

    /** Returns a map's values in the order of some names, with 0 for each name that it lacks. */
    static List<Node> byName(String key, Node map, List<String> names) {
        for (Node value : map.entries.values()) {
            value.refuseCut();
        }
        map.map(key, names);
        List<Node> values = new ArrayList<>();
        for (String name : names) {
            values.add(
                    map.entries.containsKey(name) ? map.placeOf(name) : new Node(Node.Kind.SCALAR, "0", "", map.line));
        }
        return values;
    }

    /** Reads a covariance of some quantities: a matrix, its diagonal as a list or by name, or one entry for all of it. */
    static MatrixEntries ofCovariance(String key, Node node, List<String> names, Vocabulary words) {
        if (node.kind == Node.Kind.LIST && (node.items.isEmpty() || node.items.get(0).kind == Node.Kind.LIST)) {
            MatrixEntries grid = ofMatrix(key, node, words);
            grid.requireMirroredNames(key, node);
            return grid;
        }
        List<Node> diagonal = switch (node.kind) {
            case LIST -> node.items;
            case MAP -> byName(key, node, names);
            case SCALAR -> Collections.nCopies(names.size(), node);
        };
        int n = diagonal.size();
        MatrixTemplate.requireWithinLimit(n, key, node);
        MatrixEntries grid = new MatrixEntries(n);
        for (int i = 0; i < n; i++) {
            grid.allocateRow(i, n);
            grid.read(key, i, i, diagonal.get(i), words);
        }
        return grid;
    }

    private void allocateRow(int row, int length) {
        numbers[row] = new double[length];
        names[row] = new String[length];
        Arrays.fill(names[row], "");
    }

    private void readRow(String key, int row, List<Node> entries, Vocabulary words) {
        allocateRow(row, entries.size());
        for (int j = 0; j < entries.size(); j++) {
            read(key, row, j, entries.get(j), words);
        }
    }

    private void read(String key, int row, int column, Node entry, Vocabulary words) {
        OptionalDouble number = entry.asNumber();
        String read = words.column(entry);
        if (number.isPresent()) {
            numbers[row][column] = number.getAsDouble();
        } else if (read != null || words.parameters().contains(entry.text)) {
            names[row][column] = read != null ? "$" + read : entry.text;
        } else if (words.isFormula(entry)) {
            entry.refuseCut();
            formulas.add(new Cell(row, column, entry.text, entry));
        } else {
            throw entry.mistake(key + " has " + entry.describe() + ", which is not a number, a $column or a name"
                    + " under parameters; " + cure(entry.text, words.parameters()));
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

    /** Returns each entry's name or formula, which is empty for a number. */
    String[][] texts() {
        String[][] texts = new String[names.length][];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = names[i].clone();
        }
        for (Cell cell : formulas) {
            texts[cell.row][cell.column] = cell.text;
        }
        return texts;
    }

    /** Makes each column a formula, as the prior reads it. */
    void readColumnsAsFormulas(Node place) {
        for (int i = 0; i < names.length; i++) {
            for (int j = 0; j < names[i].length; j++) {
                if (readsColumn(i, j)) {
                    formulas.add(new Cell(i, j, Vocabulary.formulaOf(names[i][j].substring(1)), place));
                    names[i][j] = "";
                }
            }
        }
    }

    boolean formulasMention(String name) {
        for (Cell cell : formulas) {
            if (Vocabulary.mentions(cell.text, name)) {
                return true;
            }
        }
        return false;
    }

    private void requireMirroredNames(String key, Node node) {
        String[][] texts = texts();
        for (int i = 0; i < names.length; i++) {
            for (int j = 0; j < Math.min(i, names[i].length); j++) {
                if (i < names[j].length && !texts[i][j].replace(" ", "").equals(texts[j][i].replace(" ", ""))) {
                    throw node.mistake(key + " is not symmetric: row " + (i + 1) + ", column " + (j + 1)
                            + " differs from its mirror; write the same name in both");
                }
            }
        }
    }

    boolean isZero() {
        return numbers.length == 1 && numbers[0].length == 1 && numbers[0][0] == 0 && texts()[0][0].isEmpty();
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
        return formulasMention(name);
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
