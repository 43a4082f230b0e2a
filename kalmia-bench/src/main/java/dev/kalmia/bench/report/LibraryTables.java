package dev.kalmia.bench.report;

import static dev.kalmia.bench.report.Jmh.Jvm.DEFAULT;
import static dev.kalmia.bench.report.Jmh.Jvm.WITH_VECTOR_API;
import static dev.kalmia.bench.report.MarkdownTable.beside;

import dev.kalmia.bench.accuracy.Drift;
import dev.kalmia.bench.speed.Answers;
import dev.kalmia.bench.speed.Models;
import dev.kalmia.bench.speed.TimedFilter;
import dev.kalmia.model.Model;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;

/** The tables of the library's steps, in a warm JVM. */
final class LibraryTables {
    private static final List<String> SMALL = Models.STANDARD.subList(0, 5);

    private final BenchmarkOptions settings;
    private final Jmh jmh;
    private final Peers peers;

    LibraryTables(BenchmarkOptions settings, Jmh jmh) {
        this.settings = settings;
        this.jmh = jmh;
        peers = new Peers(settings);
    }

    MarkdownTable step() {
        MarkdownTable table = new MarkdownTable("Model", "States × observations", "Kalmia", "EJML", "Commons Math");
        for (String name : settings.among(Models.STANDARD)) {
            Model model = Models.named(name);
            String size = model.stateCount() + " × " + model.observationCount();
            double kalmia = jmh.step("kalmia", name, DEFAULT);
            table.add(
                    name,
                    size,
                    kalmia,
                    beside(jmh.step("ejml", name, DEFAULT), kalmia),
                    commonsMathThrows(model) ? "throws" : beside(jmh.step("commons", name, DEFAULT), kalmia));
        }
        return table;
    }

    MarkdownTable otherLanguages() throws IOException {
        MarkdownTable table = new MarkdownTable("Model", "Kalmia", "C++ Eigen", "statsmodels");
        for (String name : settings.among(Models.STANDARD)) {
            double eigen = peers.eigenStep(name);
            double statsmodels = peers.statsmodelsStep(name);
            double kalmia = jmh.step("kalmia", name, DEFAULT);
            table.add(name, kalmia, beside(eigen, kalmia), beside(statsmodels, kalmia));
        }
        return table;
    }

    MarkdownTable formulas() throws IOException {
        MarkdownTable table = new MarkdownTable("Model", "Method", "Kalmia", "C++ Eigen");
        for (String name : settings.among(List.of("radar", "turning"))) {
            double eigen = peers.eigenFormulaStep(name);
            double kalmia = jmh.time("FormulaBenchmark.step", DEFAULT, "model=" + name);
            table.add(name, name.equals("radar") ? "extended" : "unscented", kalmia, beside(eigen, kalmia));
        }
        return table;
    }

    MarkdownTable settled() {
        MarkdownTable table = new MarkdownTable("Model", "General step", "Settled", "Fixed gain");
        for (String name : settings.among(SMALL)) {
            table.add(
                    name,
                    jmh.step("kalmia", name, DEFAULT),
                    jmh.time("SettledBenchmark.settled", DEFAULT, "model=" + name),
                    jmh.time("SettledBenchmark.fixedGain", DEFAULT, "model=" + name));
        }
        return table;
    }

    MarkdownTable modes() {
        MarkdownTable table =
                new MarkdownTable("Modes", "Plain step", "Filter", "Smoother, 400 rows", "Smoother, 4,000 rows");
        for (String name : settings.among(List.of("cv4"))) {
            double plain = jmh.step("kalmia", name, DEFAULT);
            for (int count = 2; count <= 3; count++) {
                String modes = "modes=" + count;
                table.add(
                        count,
                        plain,
                        beside(jmh.time("ModesBenchmark.step", DEFAULT, modes), plain),
                        jmh.time("ModesBenchmark.smooth", DEFAULT, modes, "length=400") / 400,
                        jmh.time("ModesBenchmark.smooth", DEFAULT, modes, "length=4000") / 4000);
            }
        }
        return table;
    }

    MarkdownTable interval() {
        MarkdownTable table = new MarkdownTable("Recipe", "Fixed interval", "New interval each row");
        for (String name : settings.among(List.of("velocity"))) {
            double fixed = jmh.time("IntervalBenchmark.step", DEFAULT, "interval=fixed");
            table.add(name, fixed, beside(jmh.time("IntervalBenchmark.step", DEFAULT, "interval=new"), fixed));
        }
        return table;
    }

    MarkdownTable bank() {
        MarkdownTable table = new MarkdownTable("Model", "Bank", "EJML");
        for (String name : settings.among(List.of("cv4", "ca9", "dense6"))) {
            for (Jmh.Jvm jvm : Jmh.Jvm.values()) {
                double bank = perSeries(name, jvm, 1024, 1);
                table.add(label(name, jvm), bank, beside(jmh.step("ejml", name, DEFAULT), bank));
            }
        }
        return table;
    }

    MarkdownTable bankSizes() {
        MarkdownTable table = new MarkdownTable("Model", "Series", "One thread", "Two threads", "Gain");
        for (String name : settings.among(List.of("cv4"))) {
            for (int size : new int[] {1_000, 10_000, 100_000, 1_000_000}) {
                double one = perSeries(name, WITH_VECTOR_API, size, 1);
                double two = perSeries(name, WITH_VECTOR_API, size, 2);
                table.add(name, (double) size, one, two, one / two);
            }
        }
        return table;
    }

    MarkdownTable sizes() {
        List<String> usual = Stream.of("bsm", "dense")
                .flatMap(
                        kind -> Stream.of(2, 4, 8, 12, 16, 24, 32, 64, 100, 200).map(n -> kind + n))
                .toList();
        MarkdownTable table = new MarkdownTable("Model", "Kalmia", "EJML");
        for (String name : settings.models().isEmpty() ? usual : settings.models()) {
            if (name.matches("(bsm|dense)\\d+")) {
                double kalmia = jmh.step("kalmia", name, DEFAULT);
                table.add(name, kalmia, beside(jmh.step("ejml", name, DEFAULT), kalmia));
            }
        }
        return table;
    }

    MarkdownTable smoother() throws IOException {
        MarkdownTable table = new MarkdownTable("Model", "Kalmia", "statsmodels");
        for (String name : settings.among(SMALL)) {
            double kalmia = jmh.time("SmootherBenchmark.smooth", DEFAULT, "model=" + name);
            table.add(name, kalmia, beside(peers.statsmodelsSmoother(name), kalmia));
        }
        return table;
    }

    MarkdownTable riccati() {
        MarkdownTable table = new MarkdownTable("Model", "Kalmia");
        for (String name : settings.among(List.of("dense100", "bsm100"))) {
            table.add(name, jmh.time("RiccatiBenchmark.solve", DEFAULT, "model=" + name) / 1e6);
        }
        return table;
    }

    MarkdownTable drift() {
        MarkdownTable table = new MarkdownTable("Model", "No gaps", "Every 16th row missing");
        for (String name : settings.among(List.of("level1", "cv4"))) {
            Drift.measure(table, name, settings.smoke() ? Drift.STEPS / 1000 : Drift.STEPS);
        }
        return table;
    }

    private double perSeries(String name, Jmh.Jvm jvm, int size, int threads) {
        return jmh.time("BankBenchmark.step", jvm, "model=" + name, "size=" + size, "threads=" + threads) / size;
    }

    private static String label(String name, Jmh.Jvm jvm) {
        return jvm == DEFAULT ? name : name + ", Vector API";
    }

    private static boolean commonsMathThrows(Model model) {
        try {
            Answers.check(TimedFilter.of("commons", model), model, Models.rowsWithGaps(256, model.observationCount()));
            return false;
        } catch (MathIllegalArgumentException e) {
            return true;
        }
    }
}
