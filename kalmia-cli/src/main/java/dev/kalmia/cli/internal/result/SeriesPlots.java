package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.report.InnovationPlot;
import dev.kalmia.cli.internal.report.SeriesSection;
import dev.kalmia.cli.internal.report.SignalPlot;
import dev.kalmia.cli.internal.report.StatePlot;
import dev.kalmia.io.internal.time.Time;
import java.util.ArrayList;
import java.util.List;

/** Passes one series' cells to its plots. */
final class SeriesPlots implements Plots {
    final SeriesSection section;
    private final ResultLayout cells;
    private final List<SignalPlot> signals = new ArrayList<>();
    private final List<StatePlot> states = new ArrayList<>();
    private final List<StatePlot> modes = new ArrayList<>();
    private final List<InnovationPlot> innovations = new ArrayList<>();

    SeriesPlots(SeriesSection section, ResultLayout cells) {
        this.section = section;
        this.cells = cells;
        for (String observation : cells.channel.observations()) {
            signals.add(section.signal(observation));
            innovations.add(section.innovations(observation));
        }
        for (String state : cells.channel.states()) {
            states.add(section.state(state));
        }
        cells.channel.modes().forEach(mode -> modes.add(section.probability(mode)));
    }

    private void addObservation(Time time, int i, double observed, double normalised, double[] row) {
        double x = time.toDouble();
        double estimate = row[cells.signal + 2 * i];
        double lower = beside(estimate, row[cells.band + 2 * i], i, -1);
        double upper = beside(estimate, row[cells.band + 2 * i + 1], i, 1);
        if (cells.isOutlier(row)) {
            signals.get(i).addOutlier(x, observed, estimate, lower, upper);
        } else {
            signals.get(i).add(x, observed, estimate, lower, upper);
        }
        innovations.get(i).add(x, normalised);
    }

    /** An angle's bound may have wrapped; a band needs it on its own side of the estimate. */
    private double beside(double estimate, double bound, int observation, int side) {
        return cells.channel.isAngle(observation) && side * (bound - estimate) < 0 ? bound + side * 360 : bound;
    }

    @Override
    public void add(Time time, double[] values, double[] row, double[] normalised) {
        for (int i = 0; i < normalised.length; i++) {
            addObservation(time, i, values[cells.channel.slot(i)], normalised[i], row);
        }
        for (int i = 0; i < states.size(); i++) {
            states.get(i).add(time.toDouble(), row[cells.state + 2 * i], row[cells.state + 2 * i + 1]);
        }
        // The probabilities are the last of the estimator's extras.
        for (int j = 0, first = cells.extra + cells.extraCount - modes.size(); j < modes.size(); j++) {
            modes.get(j).add(time.toDouble(), row[first + j]);
        }
    }

    @Override
    public void addForecast(Time time, ResultLayout layout, double[] row) {
        for (int i = 0; i < signals.size(); i++) {
            double mean = row[layout.signal + 2 * i];
            signals.get(i)
                    .addForecast(
                            time.toDouble(),
                            mean,
                            beside(mean, row[layout.band + 2 * i], i, -1),
                            beside(mean, row[layout.band + 2 * i + 1], i, 1));
        }
    }
}
