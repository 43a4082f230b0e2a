package dev.kalmia.cli.internal.command;
import dev.kalmia.cli.internal.design.SimulationRun;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.cli.internal.report.Report;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Prior;
import dev.kalmia.simulate.NoiseLaw;
import dev.kalmia.simulate.Simulator;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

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
        SimulationRun.run(JobReader.read(arguments), arguments.text(Option.NOISE).orElse("gaussian"), arguments.whole(Option.SEED, Long.MIN_VALUE, Long.MAX_VALUE), console); } }