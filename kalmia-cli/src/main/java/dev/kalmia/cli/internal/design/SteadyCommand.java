package dev.kalmia.cli.internal.design;

import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Command;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.call.Usage;
import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.report.Report;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.steady.FrequencyResponse;
import dev.kalmia.steady.SteadyState;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code kalmia steady}. */
public final class SteadyCommand implements Command {
    private static final int MOST_FREQUENCIES = 100_000;
    private static final int MOST_RESPONSES = 5_000_000;

    @Override
    public Usage usage() {
        return new Usage(
                "steady",
                "Prints the filter that a constant model settles to, as JSON.",
                false,
                List.of(Option.MODEL, Option.FREQUENCIES, Option.STEP, Option.OUTPUT, Option.REPORT),
                List.of(
                        "kalmia steady --model examples/target.yaml",
                        "kalmia steady --model examples/target.yaml --frequencies 101 --report steady.html"));
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        arguments.require(Option.MODEL);
        ModelSpec spec = Settings.readModel(arguments).orElseThrow();
        Model model = spec.modelForDesign();
        int most = Math.min(MOST_FREQUENCIES, MOST_RESPONSES / model.stateCount() / model.observationCount());
        int frequencies = (int) arguments.whole(Option.FREQUENCIES, 2, most).orElse(0);
        try (Outputs outputs = new Outputs(arguments, console)) {
            SteadyState steady;
            try {
                steady = SteadyState.of(model, interval(arguments, console, spec, model));
            } catch (ModelException mistake) {
                throw spec.placed(mistake);
            }
            new SteadyJson(outputs.result()).write(steady, responses(steady, frequencies, console));
            if (outputs.report().isPresent()) {
                Report report = new Report(new File(spec.name()).getName(), "The filter that this model settles to");
                report.command(arguments.commandLine());
                report.steadyState(steady);
                report.write(outputs.report().get().stream());
            }
            outputs.commit();
        }
    }

    private static double interval(Arguments arguments, Console console, ModelSpec spec, Model model) {
        if (!EvenTimes.countsTime(spec, model)) {
            return 1;
        }
        EvenTimes schedule = EvenTimes.ifGiven(arguments);
        if (schedule == null) {
            console.remark("the model is continuous, so rows were taken to be 1 apart; --step T says otherwise");
        }
        return schedule == null ? 1 : schedule.length();
    }

    private static List<FrequencyResponse> responses(SteadyState steady, int count, Console console) {
        List<FrequencyResponse> responses = new ArrayList<>();
        try (Progress progress = Progress.of(console, "frequency response", count)) {
            for (int k = 0; k < count; k++) {
                responses.add(steady.frequencyResponse(0.5 * k / (count - 1)));
                progress.advance(1);
            }
        }
        return responses;
    }
}
