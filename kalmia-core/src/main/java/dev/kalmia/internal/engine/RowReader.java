package dev.kalmia.internal.engine;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;

/** Feeds a series to an engine, a row at a time. */
public final class RowReader {
    public final double[] y;
    public final double[] u;
    private final Series series;

    public RowReader(Model model, Series series) {
        this.series = series;
        y = new double[model.observationCount()];
        u = new double[model.inputCount()];
        requireShape(model, series);
    }

    public static void requireShape(Model model, Series series) {
        if (series.rowCount() > 0
                && (series.observationCount() != model.observationCount()
                        || series.inputCount() != model.inputCount())) {
            throw new KalmiaException("the series has " + series.observationCount() + " observations and "
                    + series.inputCount() + " inputs a row, but the model has the observations "
                    + model.observationNames() + " and the inputs " + model.inputNames() + "; give a column for each");
        }
    }

    public void step(Engine engine, int row) {
        read(row);
        engine.step(series.interval(row), y, u);
    }

    /** Fills {@link #y} and {@link #u}. */
    public void read(int row) {
        read(series, row, y, u);
    }

    /** Copies a row's observations and inputs. */
    public static void read(Series series, int row, double[] y, double[] u) {
        for (int s = 0; s < y.length; s++) {
            y[s] = series.observation(row, s);
        }
        for (int j = 0; j < u.length; j++) {
            u[j] = series.input(row, j);
        }
    }
}
