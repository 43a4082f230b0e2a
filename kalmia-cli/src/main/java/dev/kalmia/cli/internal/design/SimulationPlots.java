package dev.kalmia.cli.internal.design;

import dev.kalmia.cli.internal.report.InnovationPlot;
import dev.kalmia.cli.internal.report.SeriesSection;
import dev.kalmia.cli.internal.report.SignalPlot;
import dev.kalmia.cli.internal.report.StatePlot;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.road.NormalScores;
import dev.kalmia.model.Model;
import dev.kalmia.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;

/** Filters a simulation as it is drawn, and plots the truth, the observations and the estimate together. */
final class SimulationPlots {
    private final DataUnits readings;
    private final KalmanFilter filter;
    private final List<SignalPlot> signals = new ArrayList<>();
    private final List<InnovationPlot> innovations = new ArrayList<>();
    private final List<StatePlot> states = new ArrayList<>();

    SimulationPlots(SeriesSection section, DataUnits readings) {
        this.readings = readings;
        Model model = readings.model();
        filter = KalmanFilter.of(model);
        for (String name : model.observationNames()) {
            signals.add(section.signal(name));
            innovations.add(section.innovations(name));
        }
        for (String name : model.stateNames()) {
            states.add(section.state(name));
        }
    }

    void add(SimulatedRows script, Simulator truth) {
        filter.stepAfter(script.interval(), truth.observations(), script.inputs());
        double time = script.time();
        Estimate signal = filter.signal();
        Update update = filter.lastUpdate();
        for (int j = 0; j < signals.size(); j++) {
            double half = StatePlot.BAND * signal.standardDeviation(j);
            signals.get(j)
                    .addSimulated(
                            time,
                            readings.unwrapped(truth.signal(j)),
                            readings.unwrapped(truth.observation(j)),
                            readings.unwrapped(signal.mean(j)),
                            readings.unwrapped(signal.mean(j) - half),
                            readings.unwrapped(signal.mean(j) + half));
            innovations.get(j).add(time, NormalScores.of(update, j));
        }
        for (int i = 0; i < states.size(); i++) {
            states.get(i).addSimulated(time, truth.state(i), filter.mean(i), filter.standardDeviation(i));
        }
    }
}
