package dev.kalmia.internal.modes;

import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.List;

/** Hands each mode its interval, and the inputs that it reads out of those that any does. Not thread-safe. */
final class ModeInputs {
    static final double[] NONE = {};

    private final List<String> names;
    private final List<Model> models;
    private final int[][] places;
    private final double[][] picked;
    private final boolean[] oncePerRow;

    ModeInputs(Model model) {
        names = model.inputNames();
        models = model.modes().orElseThrow().models();
        places = models.stream()
                .map(mode -> mode.inputNames().stream().mapToInt(names::indexOf).toArray())
                .toArray(int[][]::new);
        picked = models.stream().map(mode -> new double[mode.inputCount()]).toArray(double[][]::new);
        oncePerRow = new boolean[models.size()];
        for (int j = 0; j < oncePerRow.length; j++) {
            oncePerRow[j] = model.isContinuous() && !models.get(j).isContinuous();
        }
    }

    /** Takes the row's inputs, and how many rows came before it. */
    double[] of(int mode, double[] u, long row) {
        if (u.length != names.size()) {
            throw new RowException(
                    row, "it has " + u.length + " inputs, but the model reads " + names + "; give one for each");
        }
        double[] own = picked[mode];
        for (int i = 0; i < own.length; i++) {
            own[i] = u[places[mode][i]];
        }
        return own;
    }

    /** Beside a transition that reads dt, one that does not is likewise applied once for each row. */
    double interval(int mode, double elapsed) {
        return oncePerRow[mode] && elapsed >= 0 && elapsed < Double.POSITIVE_INFINITY ? 1 : elapsed;
    }

    boolean leadIntoRow(int mode) {
        return models.get(mode).dynamicsLead().orElse(DynamicsLead.TO_NEXT_ROW) == DynamicsLead.INTO_THIS_ROW;
    }
}
