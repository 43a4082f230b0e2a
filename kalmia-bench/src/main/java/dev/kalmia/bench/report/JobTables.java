package dev.kalmia.bench.report;

import static dev.kalmia.bench.report.MarkdownTable.beside;

import dev.kalmia.bench.speed.ColdStart;
import dev.kalmia.bench.speed.FitBenchmark;
import dev.kalmia.filter.BatchFilter;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Series;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** The tables of whole jobs: fits, new JVMs and commands. */
final class JobTables {
    /** Each fit's recipe, and its parameters in the order that statsmodels prints them. */
    private record FitCase(String name, String recipe, List<String> parameters) {}

    private static final List<String> VARIANCES =
            List.of("observation_variance", "level_variance", "slope_variance", "seasonal_variance");
    private static final List<FitCase> FITS = List.of(
            new FitCase("monthly", "trend+seasonal:12", VARIANCES),
            new FitCase("airline", "arima:0,1,1:0,1,1,12", List.of("ma1", "seasonal_ma1", "arima_variance")),
            new FitCase("co2", "trend+seasonal:52.18:3", VARIANCES));

    private final BenchmarkOptions settings;
    private final Jmh jmh;

    JobTables(BenchmarkOptions settings, Jmh jmh) {
        this.settings = settings;
        this.jmh = jmh;
    }

    MarkdownTable fit() throws IOException {
        MarkdownTable table = new MarkdownTable(
                "Data", "Recipe", "Kalmia", "statsmodels", "Kalmia's maximum", "statsmodels' maximum");
        for (FitCase fit : FITS) {
            if (settings.among(List.of(fit.name())).isEmpty()) {
                continue;
            }
            boolean co2 = fit.name().equals("co2");
            Path file = co2 ? settings.root().resolve("examples/co2.csv") : monthlyLogarithms();
            double[] printed = new Peers(settings).statsmodels(fit.name(), file.toString());
            Map<String, Double> theirs = new HashMap<>();
            fit.parameters()
                    .forEach(name ->
                            theirs.put(name, printed[1 + fit.parameters().indexOf(name)]));
            Recipe recipe = Recipe.parse(fit.recipe());
            Series series = Series.of(FitBenchmark.lastColumn(file));
            double ourMaximum = Fitter.standard().fit(recipe, series).logLikelihood();
            double theirMaximum = BatchFilter.logLikelihood(recipe.at(theirs), series);
            if (!(ourMaximum > theirMaximum - 1e-3)) {
                throw new IllegalStateException("statsmodels found a higher maximum for " + fit.recipe());
            }
            double kalmia = jmh.time("FitBenchmark.fit", "recipe=" + fit.recipe(), "file=" + file) / 1e6;
            table.add(
                    co2 ? "CO2" : settings.airPassengers().isPresent() ? "air passengers" : "144 simulated months",
                    "`" + fit.recipe() + "`",
                    kalmia,
                    beside(printed[0] / 1e6, kalmia),
                    String.format(Locale.ROOT, "%.3f", ourMaximum),
                    String.format(Locale.ROOT, "%.3f", theirMaximum));
        }
        return table;
    }

    MarkdownTable coldStart() {
        MarkdownTable table =
                new MarkdownTable("Model", "Kernel", "1 row", "100", "1,000", "10,000", "100,000", "Next structure");
        for (String name : settings.among(List.of("cv4", "dense6", "bsm13"))) {
            for (String route : List.of("AUTOMATIC", "COMPILED", "LOOPS")) {
                double[] first = coldStart(name, route, 1);
                table.add(
                        name,
                        route.toLowerCase(Locale.ROOT),
                        first[0],
                        coldStart(name, route, 100)[0],
                        coldStart(name, route, 1_000)[0],
                        coldStart(name, route, 10_000)[0],
                        coldStart(name, route, 100_000)[0],
                        route.equals("COMPILED") ? first[1] : "");
            }
        }
        return table;
    }

    private double[] coldStart(String name, String route, int rows) {
        double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int run = 0; run < settings.repeats(3); run++) {
            double[] times = Processes.java(ColdStart.class, name, route, Integer.toString(rows));
            Arrays.setAll(best, i -> Math.min(best[i], times[i] / 1e6));
        }
        return best;
    }

    MarkdownTable commands() throws IOException {
        MarkdownTable table = new MarkdownTable("Command", "Kalmia", "pandas and statsmodels");
        String examples = settings.root().resolve("examples") + "/";
        String model = examples + "nile.yaml";
        int rows = settings.smoke() ? 1_000 : 1_000_000;
        for (String name : settings.among(List.of("million", "keys", "nile"))) {
            // The launcher builds on first use, which is not what is timed.
            Processes.output(settings.root().resolve("kalmia").toString(), "--version");
            switch (name) {
                case "million" ->
                    race(
                            table,
                            "`kalmia filter`, a million rows",
                            1e-9,
                            "filter",
                            randomWalks(rows, 1),
                            "--model",
                            model);
                case "keys" ->
                    race(
                            table,
                            "`kalmia filter --key`, a million rows of 1,000 keys",
                            1e-9,
                            "filter",
                            randomWalks(rows, settings.smoke() ? 10 : 1_000),
                            "--model",
                            model,
                            "--key",
                            "id");
                default -> race(table, "`kalmia smooth examples/nile.csv`", 1e-2, "smooth", examples + "nile.csv");
            }
        }
        return table;
    }

    /** Times a command and the script that does the same, and compares their estimates on the last row. */
    private void race(MarkdownTable table, String label, double tolerance, String... call) throws IOException {
        Path ours = settings.scratch("kalmia.csv");
        Path theirs = settings.scratch("statsmodels.csv");
        String[] command = new String[call.length + 3];
        command[0] = settings.root().resolve("kalmia").toString();
        System.arraycopy(call, 0, command, 1, call.length);
        command[call.length + 1] = "--output";
        command[call.length + 2] = ours.toString();
        String script = settings.peer("statsmodels_command.py");
        double[] seconds = Processes.medians(
                settings.repeats(5),
                () -> Processes.seconds(command),
                () -> Processes.seconds(Processes.PYTHON, script, call[0], call[1], theirs.toString()));
        for (String column : List.of("volume_estimate", "volume_estimate_sd")) {
            if (!(Math.abs(lastCell(ours, column) / lastCell(theirs, column) - 1) <= tolerance)) {
                throw new IllegalStateException(ours + " and " + theirs + " differ in " + column);
            }
        }
        table.add(label, seconds[0], beside(seconds[1], seconds[0]));
    }

    private static double lastCell(Path file, String column) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
        return Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[index]);
    }

    /** Draws from the model in examples/nile.yaml, for keys that take turns, and returns the file's name. */
    private String randomWalks(int rows, int keys) throws IOException {
        Path file = settings.scratch("walk.csv");
        Random random = new Random(1);
        double[] levels = new double[keys];
        Arrays.fill(levels, 1000);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(keys > 1 ? "id,time,volume\n" : "time,volume\n");
            for (int row = 0; row < rows; row++) {
                int key = row % keys;
                levels[key] += 38.3 * random.nextGaussian();
                double volume = Math.rint(100 * (levels[key] + 122.9 * random.nextGaussian())) / 100;
                out.write((keys > 1 ? "k" + key + "," : "") + (row / keys + 1) + "," + volume + "\n");
            }
        }
        return file.toString();
    }

    /** Writes the logarithms of the air passengers, or of a series simulated to be like them. */
    private Path monthlyLogarithms() throws IOException {
        double[] values = settings.airPassengers().isPresent()
                ? Arrays.stream(FitBenchmark.lastColumn(settings.airPassengers().get()))
                        .map(Math::log)
                        .toArray()
                : monthlyLogarithms(new Random(1));
        StringBuilder text = new StringBuilder("value\n");
        Arrays.stream(values).forEach(value -> text.append(value).append('\n'));
        return Files.writeString(settings.scratch("monthly.csv"), text);
    }

    static double[] monthlyLogarithms(Random random) {
        double[] values = new double[144];
        double[] seasons = new double[12];
        Arrays.setAll(seasons, month -> -0.15 * Math.cos(Math.PI * month / 6));
        double level = 4.8;
        for (int row = 0; row < values.length; row++) {
            level += 0.01 + 0.026 * random.nextGaussian();
            seasons[row % 12] += 0.012 * random.nextGaussian();
            values[row] = level + seasons[row % 12] + 0.011 * random.nextGaussian();
        }
        return values;
    }
}
