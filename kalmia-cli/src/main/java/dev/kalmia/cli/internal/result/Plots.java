package dev.kalmia.cli.internal.result;

import dev.kalmia.io.internal.time.Time;

/** Passes one series' cells to a report. */
interface Plots {
    /** Takes a row's values, its finished cells, and each observation's normalised innovation. */
    void add(Time time, double[] values, double[] row, double[] normalised);

    /** Takes a row to come, laid out by other cells. */
    void addForecast(Time time, ResultLayout layout, double[] row);
}
