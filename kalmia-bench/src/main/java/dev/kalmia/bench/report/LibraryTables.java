package dev.kalmia.bench.report;

import static dev.kalmia.bench.report.MarkdownTable.beside;

import dev.kalmia.bench.accuracy.Drift;
import dev.kalmia.bench.speed.Answers;
import dev.kalmia.bench.speed.BankStart;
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
            double kalmia = jmh.step("kalmia", name);
            table.add(
                    name,
                    size,
                    kalmia,
                    beside(jmh.step("ejml", name), kalmia),
                    commonsMathThrows(model) ? "throws" : beside(jmh.step("commons", name), kalmia));
        }
        return table;
    }

    MarkdownTable otherLanguages() throws IOException {
        MarkdownTable table = new MarkdownTable("Model", "Kalmia", "C++ Eigen", "statsmodels", "Kalmia, whole series");
        for (String name : settings.among(Models.STANDARD)) {
            double eigen = peers.eigenStep(name);
            double statsmodels = peers.statsmodelsStep(name);
            double kalmia = jmh.step("kalmia", name);
            table.add(
                    name,
                    kalmia,
                    beside(eigen, kalmia),
                    beside(statsmodels, kalmia),
                    jmh.time("SeriesBenchmark.likelihood", "model=" + name));
        }
        return table;
    }

    MarkdownTable formulas() throws IOException {
        MarkdownTable table = new MarkdownTable("Model", "Method", "Kalmia", "C++ Eigen");
        for (String name : settings.among(List.of("radar", "turning"))) {
            double eigen = peers.eigenFormulaStep(name);
            double kalmia = jmh.time("FormulaBenchmark.step", "model=" + name);
            table.add(name, name.equals("radar") ? "extended" : "unscented", kalmia, beside(eigen, kalmia));
        }
        return table;
    }

    MarkdownTable settled() {
        MarkdownTable table = new MarkdownTable("Model", "General step", "Settled", "Fixed gain");
        for (String name : settings.among(SMALL)) {
            table.add(
                    name,
                    jmh.step("kalmia", name),
                    jmh.time("SettledBenchmark.settled", "model=" + name),
                    jmh.time("SettledBenchmark.fixedGain", "model=" + name));
        }
        return table;
    }

    MarkdownTable modes() {
        MarkdownTable table =
                new MarkdownTable("Modes", "Plain step", "Filter", "Smoother, 400 rows", "Smoother, 4,000 rows");
        for (String name : settings.among(List.of("cv4"))) {
            double plain = jmh.step("kalmia", name);
            for (int count = 2; count <= 3; count++) {
                String modes = "modes=" + count;
                table.add(
                        count,
                        plain,
                        beside(jmh.time("ModesBenchmark.step", modes), plain),
                        jmh.time("ModesBenchmark.smooth", modes, "length=400") / 400,
                        jmh.time("ModesBenchmark.smooth", modes, "length=4000") / 4000);
            }
        }
        return table;
    }

    MarkdownTable interval() {
        MarkdownTable table = new MarkdownTable("Recipe", "Fixed interval", "New interval each row");
        for (String name : settings.among(List.of("velocity"))) {
            double fixed = jmh.time("IntervalBenchmark.step", "interval=fixed");
            table.add(name, fixed, beside(jmh.time("IntervalBenchmark.step", "interval=new"), fixed));
        }
        return table;
    }

    MarkdownTable bank() {
        MarkdownTable table = new MarkdownTable("Model", "First five seconds", "EJML", "Warm", "EJML, warm");
        String seconds = settings.smoke() ? "0" : "5";
        for (String name : settings.among(List.of("cv4", "ca9", "dense6"))) {
            double[] first = Processes.medians(
                    settings.repeats(5),
                    () -> Processes.java(BankStart.class, "kalmia", name, seconds)[0],
                    () -> Processes.java(BankStart.class, "ejml", name, seconds)[0]);
            double warm = perSeries(name, BankStart.SIZE, 1);
            table.add(name, first[0], beside(first[1], first[0]), warm, beside(jmh.step("ejml", name), warm));
        }
        return table;
    }

    MarkdownTable bankSizes() {
        MarkdownTable table = new MarkdownTable("Model", "Series", "One thread", "Two threads", "Gain");
        for (String name : settings.among(List.of("cv4"))) {
            for (int size : new int[] {1_000, 10_000, 100_000, 1_000_000}) {
                double one = perSeries(name, size, 1);
                double two = perSeries(name, size, 2);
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
                double kalmia = jmh.step("kalmia", name);
                table.add(name, kalmia, beside(jmh.step("ejml", name), kalmia));
            }
        }
        return table;
    }

    MarkdownTable smoother() throws IOException {
        MarkdownTable table = new MarkdownTable("Model", "Kalmia", "statsmodels");
        for (String name : settings.among(SMALL)) {
            double kalmia = jmh.time("SeriesBenchmark.smooth", "model=" + name);
            table.add(name, kalmia, beside(peers.statsmodelsSmoother(name), kalmia));
        }
        return table;
    }

    MarkdownTable riccati() {
        MarkdownTable table = new MarkdownTable("Model", "Kalmia");
        for (String name : settings.among(List.of("dense100", "bsm100"))) {
            table.add(name, jmh.time("RiccatiBenchmark.solve", "model=" + name) / 1e6);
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

    private double perSeries(String name, int size, int threads) {
        return jmh.time("BankBenchmark.step", "model=" + name, "size=" + size, "threads=" + threads) / size;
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
