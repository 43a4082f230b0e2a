package dev.kalmia.smooth;

import dev.kalmia.model.Model;
import java.util.List;
import java.util.Objects;

/** One course that a series may have taken, given all its rows. Rows count from 0. Immutable. */
public final class DrawnPath {
    private final Model model;

    /** Each row's signals, then its states. */
    private final double[][] rows;

    DrawnPath(Model model, double[][] rows) {
        this.model = model;
        this.rows = rows;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rows.length;
    }

    /**
     * Returns an observed quantity without its noise.
     *
     * @throws IllegalStateException if the data do not determine it
     */
    public double signal(int row, int observation) {
        return determined(row, 0, observation, model.observationNames());
    }

    /**
     * Returns a state.
     *
     * @throws IllegalStateException if the data do not determine it
     */
    public double state(int row, int index) {
        return determined(row, model.observationCount(), index, model.stateNames());
    }

    private double determined(int row, int first, int index, List<String> names) {
        double value = rows[row][first + Objects.checkIndex(index, names.size())];
        if (Double.isNaN(value)) {
            throw new IllegalStateException("the data do not determine " + names.get(index) + " on row " + row
                    + "; give more rows, or a prior that is not diffuse");
        }
        return value;
    }
}
