package dev.kalmia.cli.internal.design;

import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes simulated rows as {@code filter} reads them: any key, the time, observations, inputs, and the true states. */
final class Simulation {
    private final SimulatedRows script;
    private final Simulator simulator;
    private final DataUnits readings;
    private final boolean keyed;
    private final List<String> header = new ArrayList<>();
    private final List<Integer> ownInputs = new ArrayList<>();

    Simulation(SimulatedRows script, Simulator simulator, DataUnits readings, Optional<String> keyColumn) {
        this.script = script;
        this.simulator = simulator;
        this.readings = readings;
        Model model = readings.model();
        keyed = keyColumn.isPresent();
        keyColumn.ifPresent(header::add);
        header.addAll(script.timeColumns());
        header.addAll(model.observationNames());
        for (int i = 0; i < model.inputCount(); i++) {
            if (!header.contains(model.inputNames().get(i))) {
                header.add(model.inputNames().get(i));
                ownInputs.add(i);
            }
        }
        for (String state : model.stateNames()) {
            header.add(unused(state, "_state", header));
        }
        if (model.modes().isPresent()) {
            header.add(unused("mode", "_drawn", header));
        }
    }

    /** Returns a name, with a suffix as often as it takes to differ from the others. */
    static String unused(String name, String suffix, List<String> taken) {
        return taken.contains(name) ? unused(name + suffix, suffix, taken) : name;
    }

    void run(CsvWriter csv, @Nullable SimulationPlots plots, Progress progress) {
        csv.header(header);
        try {
            while (script.next()) {
                simulator.stepAfter(script.interval(), script.inputs());
                writeRow(csv);
                if (plots != null) {
                    plots.add(script, simulator);
                }
                progress.advance(1);
            }
        } catch (RowException problem) {
            throw script.mistake(problem.problem());
        }
        csv.flush();
    }

    private void writeRow(CsvWriter csv) {
        Model model = readings.model();
        if (keyed) {
            csv.text("1");
        }
        script.writeTime(csv);
        for (int j = 0; j < model.observationCount(); j++) {
            double value = readings.shown(j, simulator.observation(j));
            if (Double.isInfinite(value)) {
                throw script.mistake(model.observationNames().get(j)
                        + " is too large once it is out of the logarithm; draw fewer rows, or give less noise");
            }
            csv.number(value);
        }
        for (int input : ownInputs) {
            csv.number(script.inputs()[input]);
        }
        for (int i = 0; i < model.stateCount(); i++) {
            csv.number(simulator.state(i));
        }
        if (model.modes().isPresent()) {
            csv.text(simulator.mode());
        }
        csv.endRow();
    }
}
