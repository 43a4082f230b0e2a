package dev.kalmia.cli.internal.design;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.cli.internal.report.Report;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.road.Estimates;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;

/** Runs {@code simulate}. */
public final class SimulationRun {
    private SimulationRun() {}

    /** Takes the name of the noise's law, and a seed if one was given. */
    public static void run(Job job, String noise, OptionalLong givenSeed, Console console) throws IOException {
        ModelSpec spec = job.settings().spec().orElseThrow();
        List<String> angles = job.settings().texts(Setting.ANGLES);
        Model model = spec.model();
        model = spec.isRecipe()
                ? startingAtZero(
                        model.toBuilder().angles(angles.toArray(new String[0])).build(), console)
                : spec.sample(List.of(), angles);
        Model first = model.modes().map(modes -> modes.models().get(0)).orElse(model); // modes share their prior
        if (!first.isLinear() && Equations.of(first).priorReadsObservations()) {
            console.remark("the prior reads observed columns, which count as 0 here; state a mean to start elsewhere");
        }
        SimulatedRows even = evenScript(job, spec, model);
        if (job.inputs().isPresent()) {
            try (Source source = job.inputs().get().equals("-")
                            ? Source.spooled(console.in(), "standard input")
                            : Source.file(Path.of(job.inputs().get()));
                    Table table = Table.open(source, job.settings().reading().withRemarks(console::remark))) {
                SimulatedRows script = new InputRows(table, job.steps(), even, job, spec, model);
                simulate(script, spec, model, job, noise, givenSeed, console);
            }
        } else if (model.inputCount() > 0) {
            throw new KalmiaException(spec.name() + " reads " + String.join(", ", model.inputNames())
                    + " on every row; give the values with --inputs FILE");
        } else {
            simulate(even, spec, model, job, noise, givenSeed, console);
        }
    }

    /** A recipe's prior cannot be stated, and a diffuse state has no distribution to draw from. */
    private static Model startingAtZero(Model model, Console console) {
        double[][] covariance = Estimates.priorCovariance(model);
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

    private static SimulatedRows evenScript(Job job, ModelSpec spec, Model model) {
        List<String> taken = new ArrayList<>(model.observationNames());
        taken.addAll(model.inputNames());
        String column = Simulation.unused(job.settings().text(Setting.TIME).orElse("time"), "_step", taken);
        long rows = job.inputs().isPresent() ? Long.MAX_VALUE : job.steps();
        return new EvenRows(column, rows, EvenTimes.ifGiven(job), EvenTimes.countsTime(spec, model));
    }

    private static void simulate(
            SimulatedRows script,
            ModelSpec spec,
            Model model,
            Job job,
            String noise,
            OptionalLong givenSeed,
            Console console)
            throws IOException {
        long seed = givenSeed.orElse(ThreadLocalRandom.current().nextInt(1_000_000));
        Simulator simulator;
        try {
            simulator = Simulator.of(model, seed, law(noise));
        } catch (ModelException mistake) {
            throw spec.placed(mistake);
        }
        if (givenSeed.isEmpty()) {
            console.remark("chose --seed " + seed);
        }
        DataUnits readings = new DataUnits(model, job.settings().transform());
        Report report = new Report(
                new File(spec.name()).getName(),
                "Simulated with " + noise + " noise and seed " + seed + ", then filtered");
        try (Outputs outputs = new Outputs(job, console);
                Progress progress = job.destinations().output().isPresent()
                        ? Progress.of(console, "simulating", job.steps())
                        : Progress.none(console)) {
            SimulationPlots plots = outputs.report().isPresent()
                    ? new SimulationPlots(report.series("", script.axis()), readings)
                    : null;
            Optional<String> key = job.settings().forbidsKey()
                    ? Optional.empty()
                    : job.settings().text(Setting.KEY);
            new Simulation(script, simulator, readings, key)
                    .run(new CsvWriter(outputs.result().stream()), plots, progress);
            if (plots != null) {
                report.command(job.commandLine());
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
