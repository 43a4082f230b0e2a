package dev.kalmia.bench.report;

import dev.kalmia.bench.speed.Answers;
import dev.kalmia.bench.speed.FormulaBenchmark;
import dev.kalmia.bench.speed.Models;
import dev.kalmia.bench.speed.SeriesBenchmark;
import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.Smoother;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Times the baselines that are not Java. Each reads one file of native doubles (the counts of states, observations and
 * rows, then A, Q, C, R and the rows), and prints its nanoseconds a row, then the means and the variances of a state.
 */
final class Peers {
    private static final int FILTER_ROWS = 2048;

    private final BenchmarkOptions settings;

    Peers(BenchmarkOptions settings) {
        this.settings = settings;
    }

    double eigenStep(String name) throws IOException {
        Model model = Models.named(name);
        Path program = built(
                "eigen_filter.cpp",
                "eigen-" + name,
                "-DSTATES=" + model.stateCount(),
                "-DOBSERVATIONS=" + model.observationCount());
        double[][] rows = Models.rowsWithGaps(FILTER_ROWS, model.observationCount());
        return eigen(last(model, rows), program.toString(), write(model, rows), budget());
    }

    /** This baseline has its model written in, and its file has only each row's interval and values. */
    double eigenFormulaStep(String name) throws IOException {
        Path program = built("eigen_nonlinear.cpp", "eigen-nonlinear");
        String rows = write(Stream.of(FormulaBenchmark.lap())
                .flatMapToDouble(
                        row -> DoubleStream.concat(DoubleStream.of(FormulaBenchmark.INTERVAL), Arrays.stream(row)))
                .toArray());
        Estimate kalmia = FormulaBenchmark.afterLap(KalmanFilter.of(FormulaBenchmark.read(name)));
        return eigen(kalmia, program.toString(), name, rows, budget());
    }

    private double eigen(Estimate kalmia, String... command) {
        return Processes.median(settings.repeats(3), () -> checked("Eigen", Processes.numbers(command), kalmia));
    }

    private Path built(String file, String name, String... flags) throws IOException {
        Path source = Path.of(settings.peer(file));
        Path program = settings.scratch(name);
        if (!Files.exists(program)
                || Files.getLastModifiedTime(program).compareTo(Files.getLastModifiedTime(source)) < 0) {
            List<String> command =
                    new ArrayList<>(List.of("g++", "-O3", "-march=native", "-DNDEBUG", "-I/usr/include/eigen3"));
            command.addAll(List.of(flags));
            command.addAll(List.of("-o", program.toString(), source.toString()));
            Processes.output(command.toArray(new String[0]));
        }
        return program;
    }

    double statsmodelsStep(String name) throws IOException {
        Model model = Models.named(name);
        double[][] rows = Models.rowsWithGaps(FILTER_ROWS, model.observationCount());
        return checked("statsmodels", statsmodels("filter", write(model, rows)), last(model, rows));
    }

    double statsmodelsSmoother(String name) throws IOException {
        Model model = Models.named(name);
        double[][] rows = Models.rowsWithGaps(SeriesBenchmark.ROWS, model.observationCount());
        Estimate first = Smoother.smooth(model, Series.ofRows(rows)).state(0);
        return checked("statsmodels", statsmodels("smooth", write(model, rows)), first);
    }

    double[] statsmodels(String task, String file) {
        return Processes.numbers(Processes.PYTHON, settings.peer("statsmodels_warm.py"), task, file, budget());
    }

    /** The seconds for which a peer repeats its work. */
    private String budget() {
        return settings.smoke() ? "0" : "2";
    }

    private static Estimate last(Model model, double[][] rows) {
        return BatchFilter.filter(model, Series.ofRows(rows)).filterAtEnd();
    }

    private static double checked(String peer, double[] printed, Estimate kalmia) {
        int n = kalmia.size();
        for (int i = 0; i < n; i++) {
            Answers.check(peer, printed[1 + i], printed[1 + n + i], kalmia.mean(i), kalmia.variance(i));
        }
        return printed[0];
    }

    private String write(Model model, double[][] rows) throws IOException {
        double[] numbers = Stream.of(
                        new double[][] {{model.stateCount(), model.observationCount(), rows.length}},
                        model.matrix(Coefficient.TRANSITION),
                        model.matrix(Coefficient.PROCESS_COVARIANCE),
                        model.matrix(Coefficient.OBSERVATION),
                        model.matrix(Coefficient.OBSERVATION_COVARIANCE),
                        rows)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return write(numbers);
    }

    private String write(double[] numbers) throws IOException {
        byte[] bytes = new byte[Double.BYTES * numbers.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().put(numbers);
        return Files.write(settings.scratch("problem.bin"), bytes).toString();
    }
}
