package dev.kalmia.cli.internal.design;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.job.Job;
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

/** Runs {@code steady}. */
public final class SteadyRun {
    private static final int MOST_FREQUENCIES = 100_000;
    private static final int MOST_RESPONSES = 5_000_000;

    private SteadyRun() {}

    public static int mostFrequencies(Job job) {
        Model model = job.settings().spec().orElseThrow().modelForDesign();
        return Math.min(MOST_FREQUENCIES, MOST_RESPONSES / model.stateCount() / model.observationCount());
    }

    public static void run(Job job, int frequencies, Console console) throws IOException {
        ModelSpec spec = job.settings().spec().orElseThrow();
        Model model = spec.modelForDesign();

        try (Outputs outputs = new Outputs(job, console)) {
            SteadyState steady;
            try {
                steady = SteadyState.of(model, interval(job, console, spec, model));
            } catch (ModelException mistake) {
                throw spec.placed(mistake);
            }
            new SteadyJson(outputs.result()).write(steady, responses(steady, frequencies, console));
            if (outputs.report().isPresent()) {
                Report report = new Report(new File(spec.name()).getName(), "The filter that this model settles to");
                report.command(job.commandLine());
                report.steadyState(steady);
                report.write(outputs.report().get().stream());
            }
            outputs.commit();
        }
    }

    private static double interval(Job job, Console console, ModelSpec spec, Model model) {
        if (!EvenTimes.countsTime(spec, model)) {
            return 1;
        }
        EvenTimes schedule = EvenTimes.ifGiven(job);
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
