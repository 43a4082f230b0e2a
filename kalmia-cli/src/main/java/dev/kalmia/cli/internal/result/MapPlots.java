package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.report.TrackPlot;
import dev.kalmia.io.internal.time.Time;
import java.util.Arrays;

/** Passes one track's cells to the map. */
record MapPlots(TrackPlot plot, ResultLayout cells) implements Plots {
    @Override
    public void add(Time time, double[] values, double[] row, double[] normalised) {
        double[] fix = new double[2];
        cells.channel.pick(values, fix, new double[1]);
        double latitude = row[cells.signal];
        double longitude = row[cells.signal + 2];
        if (fix[0] == 0 && fix[1] == 0 && !(Math.hypot(latitude, longitude) < 1)) {
            Arrays.fill(fix, Double.NaN); // it stood for no fix, and would shrink the track to a dot
        }
        if (cells.isOutlier(row)) {
            plot.addOutlier(
                    time.toDouble(), fix[0], fix[1], latitude, longitude, row[cells.extra], row[cells.extra + 1]);
        } else {
            plot.add(time.toDouble(), fix[0], fix[1], latitude, longitude, row[cells.extra], row[cells.extra + 1]);
        }
    }

    @Override
    public void addForecast(Time time, ResultLayout layout, double[] row) {
        new MapPlots(plot, layout).add(time, new double[] {Double.NaN, Double.NaN}, row, new double[0]);
    }
}
