package dev.kalmia.cli.internal.design;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Command;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.call.Usage;
import dev.kalmia.cli.internal.data.Settings;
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
public final class SimulateCommand implements Command {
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
        ModelSpec spec = Settings.readModel(arguments).orElseThrow();
        Model model = spec.model().toBuilder()
                .angles(arguments.texts(Option.ANGLE).toArray(new String[0]))
                .build();
        model = spec.isRecipe() ? startingAtZero(model, console) : model;
        SimulatedRows even = evenScript(arguments, spec, model);
        if (arguments.has(Option.INPUTS)) {
            try (Source source = arguments.require(Option.INPUTS).equals("-")
                            ? Source.spooled(console.in(), "standard input")
                            : Source.file(arguments.path(Option.INPUTS).orElseThrow());
                    Table table = Table.open(source, Settings.reading(arguments).withRemarks(console::remark))) {
                SimulatedRows script = new InputRows(table, steps(arguments), even, arguments, spec, model);
                simulate(script, spec, model, arguments, console);
            }
        } else if (model.inputCount() > 0) {
            throw new KalmiaException(spec.name() + " reads " + String.join(", ", model.inputNames())
                    + " on every row; give the values with --inputs FILE");
        } else {
            simulate(even, spec, model, arguments, console);
        }
    }

    /** A recipe's prior cannot be stated, and a diffuse state has no distribution to draw from. */
    private static Model startingAtZero(Model model, Console console) {
        double[][] covariance = Belief.priorCovariance(model);
        boolean diffuse = false;
        for (int i = 0; i < covariance.length; i++) {
            diffuse |= Double.isInfinite(covariance[i][i]);
            covariance[i][i] = Double.isInfinite(covariance[i][i]) ? 0 : covariance[i][i];
        }
        if (!diffuse) {
            return model;
        }
        console.remark("the recipe's diffuse states start at 0");
        return model.toBuilder()
                .prior(Prior.atFirstObservation(new double[covariance.length], covariance))
                .build();
    }

    private static long steps(Arguments arguments) {
        return arguments.whole(Option.STEPS, 1, Long.MAX_VALUE).orElse(0);
    }

    private static SimulatedRows evenScript(Arguments arguments, ModelSpec spec, Model model) {
        List<String> taken = new ArrayList<>(model.observationNames());
        taken.addAll(model.inputNames());
        String column = Simulation.unused(arguments.text(Option.TIME).orElse("time"), "_step", taken);
        long rows = arguments.has(Option.INPUTS) ? Long.MAX_VALUE : steps(arguments);
        return new EvenRows(column, rows, EvenTimes.ifGiven(arguments), EvenTimes.countsTime(spec, model));
    }

    private static void simulate(
            SimulatedRows script, ModelSpec spec, Model model, Arguments arguments, Console console)
            throws IOException {
        String noise = arguments.text(Option.NOISE).orElse("gaussian");
        long seed = arguments
                .whole(Option.SEED, Long.MIN_VALUE, Long.MAX_VALUE)
                .orElse(ThreadLocalRandom.current().nextInt(1_000_000));
        Simulator simulator;
        try {
            simulator = Simulator.of(model, seed, law(noise));
        } catch (ModelException mistake) {
            throw spec.placed(mistake);
        }
        if (!arguments.has(Option.SEED)) {
            console.remark("chose --seed " + seed);
        }
        DataUnits readings = new DataUnits(model, Settings.transform(arguments));
        Report report = new Report(
                new File(spec.name()).getName(),
                "Simulated with " + noise + " noise and seed " + seed + ", then filtered");
        try (Outputs outputs = new Outputs(arguments, console);
                Progress progress = arguments.has(Option.OUTPUT)
                        ? Progress.of(console, "simulating", steps(arguments))
                        : Progress.none(console)) {
            SimulationPlots plots = outputs.report().isPresent()
                    ? new SimulationPlots(report.series("", script.axis()), readings)
                    : null;
            new Simulation(script, simulator, readings, arguments.text(Option.KEY))
                    .run(new CsvWriter(outputs.result().stream()), plots, progress);
            if (plots != null) {
                report.command(arguments.commandLine());
                report.write(outputs.report().orElseThrow().stream());
            }
            outputs.commit();
        }
    }

    private static NoiseLaw law(String name) {
        for (NoiseLaw law : NoiseLaw.values()) {
            if (law.name().toLowerCase(Locale.ROOT).equals(name)) {
                return law;
            }
        }
        throw new KalmiaException("--noise must be gaussian, uniform or laplace, not '" + name + "'");
    }
}
