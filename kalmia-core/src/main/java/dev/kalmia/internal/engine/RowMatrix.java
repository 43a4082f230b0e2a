package dev.kalmia.internal.engine;

import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.model.VaryingEntry;
import java.util.ArrayList;
import java.util.List;

/** One of a model's matrices, flat, with its varying entries as they are on one row. Those may be NaN. */
public final class RowMatrix {
    public final double[] values;
    final int width;
    final String key;
    private final List<String> inputNames;
    private final int[] places;
    private final int[] inputs;

    public RowMatrix(Model model, Coefficient coefficient) {
        double[][] matrix = model.matrix(coefficient);
        values = Matrices.flatten(matrix);
        width = matrix[0].length;
        key = coefficient.key();
        inputNames = model.inputNames();
        List<VaryingEntry> own = new ArrayList<>();
        for (VaryingEntry entry : model.varyingEntries()) {
            if (entry.coefficient() == coefficient) {
                own.add(entry);
            }
        }
        places = new int[own.size()];
        inputs = new int[own.size()];
        for (int e = 0; e < places.length; e++) {
            places[e] = own.get(e).row() * width + own.get(e).column();
            inputs[e] = inputNames.indexOf(own.get(e).input());
            values[places[e]] = Double.NaN;
        }
    }

    public boolean varies() {
        return places.length > 0;
    }

    /** Takes a row's inputs, and tells whether any entry changed. */
    public boolean fill(double[] u) {
        boolean changed = false;
        for (int e = 0; e < places.length; e++) {
            changed |= values[places[e]] != u[inputs[e]];
            values[places[e]] = u[inputs[e]];
        }
        return changed;
    }

    boolean isKnown() {
        for (int place : places) {
            if (Double.isNaN(values[place])) {
                return false;
            }
        }
        return true;
    }

    /** Refuses a missing entry, blaming the row that lies a given number of rows from this one. */
    void requireKnown(int rowShift) {
        for (int e = 0; e < places.length; e++) {
            if (Double.isNaN(values[places[e]])) {
                throw missing(inputs[e], rowShift);
            }
        }
    }

    /** Refuses a missing entry that a present observation needs. */
    void requireKnownFor(double[] y, boolean columnsAreObservations) {
        for (int e = 0; e < places.length; e++) {
            if (Double.isNaN(values[places[e]])
                    && !Double.isNaN(y[places[e] / width])
                    && !(columnsAreObservations && Double.isNaN(y[places[e] % width]))) {
                throw missing(inputs[e], 0);
            }
        }
    }

    /** Returns one row of this matrix times the inputs. A missing input counts only where it is multiplied. */
    double times(int row, double[] u) {
        double sum = 0;
        for (int j = 0; j < width; j++) {
            sum += values[row * width + j] == 0 ? 0 : values[row * width + j] * u[j];
        }
        return sum;
    }

    double requireTimes(int row, double[] u, int rowShift) {
        for (int j = 0; j < width; j++) {
            if (values[row * width + j] != 0 && Double.isNaN(u[j])) {
                throw missing(j, rowShift);
            }
        }
        return times(row, u);
    }

    /** Names the inputs that this matrix reads, for a message. */
    String sources() {
        List<String> names = new ArrayList<>();
        for (int input : inputs) {
            if (!names.contains(inputNames.get(input))) {
                names.add(inputNames.get(input));
            }
        }
        return String.join(", ", names);
    }

    private RowException missing(int input, int rowShift) {
        return new RowException(
                rowShift,
                "the input " + inputNames.get(input) + " is missing, but " + key + " needs it; give a number");
    }
}
