package dev.kalmia.cli.internal.command;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.design.SimulationRun;
import dev.kalmia.cli.internal.job.Job;
import java.io.IOException;
import java.util.List;

/** {@code kalmia simulate}. */
final class SimulateCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "simulate",
                "Draws true states and observations from a model.",
                false,
                List.of(
                        Option.MODEL,
                        Option.STEPS,
                        Option.SEED,
                        Option.NOISE,
                        Option.INPUTS,
                        Option.STEP,
                        Option.TIME,
                        Option.TRANSFORM,
                        Option.ANGLE,
                        Option.OUTPUT,
                        Option.REPORT,
                        Option.MISSING,
                        Option.DELIMITER,
                        Option.DECIMAL,
                        Option.DATE_ORDER,
                        Option.MISSING_CODES,
                        Option.ENCODING,
                        Option.HEADER,
                        Option.SHEET),
                List.of(
                        "kalmia simulate --model examples/target.yaml --steps 100 --seed 1 --report target.html",
                        "kalmia simulate --model cart.yaml --inputs thrust.csv --seed 1 --noise laplace"));
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        arguments.require(Option.MODEL);
        if (!arguments.has(Option.INPUTS)) {
            arguments.require(Option.STEPS);
        }
        Job job = JobReader.read(arguments);
        SimulationRun.run(job, arguments.text(Option.NOISE).orElse("gaussian"), job.seed(), console);
    }
}
