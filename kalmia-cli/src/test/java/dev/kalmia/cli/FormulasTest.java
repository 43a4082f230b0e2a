package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import dev.kalmia.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model of formulas gets every command and option that a linear one does. */
class FormulasTest extends Scratch {
    private static final Path EXAMPLES = Path.of("../examples/nonlinear");
    private static final Path DATA = EXAMPLES.resolve("radar.csv");
    private static final Path RADAR = EXAMPLES.resolve("radar.yaml");

    private static double last(double[] column) {
        return column[column.length - 1];
    }

    private static Run radar(String command, Object data, Object... more) {
        return Run.of(Stream.concat(Stream.of(command, data, "--model", RADAR), Stream.of(more))
                .toArray());
    }

    private static double rms(double[] first, double[] second) {
        return Math.sqrt(IntStream.range(0, first.length)
                .mapToDouble(t -> Math.pow(first[t] - second[t], 2))
                .average()
                .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"radar", "vehicle", "attitude", "battery"})
    void anExampleBeatsItsSensorsAndKnowsItsOwnErrors(String name) throws IOException {
        Model model = ModelFile.read(EXAMPLES.resolve(name + ".yaml"));
        Run table = new Run(0, Files.readString(EXAMPLES.resolve(name + ".csv")), "");
        double[] times = table.column("time");
        double[][] inputs = model.inputNames().stream().map(table::column).toArray(double[][]::new);
        double[] gaps = table.column(model.observationNames().get(0));
        int runs = 40;
        double[] normalised = new double[model.stateCount()];
        double[] raw = new double[model.observationCount()];
        double[] filtered = new double[raw.length];
        for (int seed = 0; seed < runs; seed++) {
            Simulator truth = Simulator.of(model, seed);
            KalmanFilter filter = KalmanFilter.of(model);
            for (int t = 0; t < times.length; t++) {
                int row = t;
                double[] u =
                        Stream.of(inputs).mapToDouble(column -> column[row]).toArray();
                double interval = t == 0 ? 1 : times[t] - times[t - 1];
                truth.stepAfter(interval, u);
                filter.stepAfter(
                        interval,
                        Arrays.stream(truth.observations())
                                .map(y -> y + 0 * gaps[row])
                                .toArray(),
                        u);
                for (int i = 0; i < normalised.length; i++) {
                    double error = miss(model.stateNames().get(i), filter.mean(i), truth.state(i));
                    normalised[i] += error * error / filter.variance(i) / runs / times.length;
                }
                for (int s = 0; s < raw.length && !Double.isNaN(gaps[t]); s++) {
                    String sensor = model.observationNames().get(s);
                    raw[s] += Math.pow(miss(sensor, truth.observation(s), truth.signal(s)), 2);
                    filtered[s] += Math.pow(miss(sensor, filter.signal().mean(s), truth.signal(s)), 2);
                }
            }
        }
        // A constant state has one error a run, and 40 of those give a variance to within 22%.
        assertThat(normalised).containsOnly(new double[] {1}, within(0.55));
        assertThat(Arrays.stream(normalised).average().orElseThrow()).isCloseTo(1, within(0.25));
        for (int s = 0; s < raw.length; s++) {
            assertThat(Math.sqrt(filtered[s] / raw[s])).isLessThan(0.7);
        }

        String state = model.stateNames().get(0);
        double[] truth = table.column("true_" + state);
        Object[] call = {"filter", EXAMPLES.resolve(name + ".csv"), "--model", EXAMPLES.resolve(name + ".yaml")};
        Run run = Run.of(call);
        call[0] = "smooth";
        assertThat(run.err()).isEmpty();
        assertThat(rms(run.column(state), truth) / rms(run.column(state + "_sd"), new double[truth.length]))
                .isBetween(0.4, 1.8);
        assertThat(rms(Run.of(call).column(state), truth)).isLessThan(rms(run.column(state), truth));
    }

    private static double miss(String name, double value, double truth) {
        return Set.of("bearing", "heading").contains(name)
                ? Math.IEEEremainder(value - truth, 2 * Math.PI)
                : value - truth;
    }

    @ParameterizedTest
    @ValueSource(strings = {"extended", "unscented"})
    void aLagAsLongAsTheFileIsTheSmoother(String method) {
        Run whole = radar("smooth", DATA, "--method", method);
        Run lagged = radar("smooth", DATA, "--method", method, "--lag", 200);
        assertThat(lagged.column("speed_sd")).containsExactly(whole.column("speed_sd"), within(1e-9));
        assertThat(lagged.column("x")).containsExactly(whole.column("x"), within(1e-9));
        assertThat(whole.column("x"))
                .isNotEqualTo(radar("smooth", DATA, "--method", "iterated").column("x"));
    }

    @Test
    void aForecastGoesOnAtTheLastVelocity() {
        Run filtered = radar("filter", DATA);
        Run forecast = radar("forecast", DATA, "--steps", 10);
        double x = last(filtered.column("x")) + 10 * last(filtered.column("vx"));
        double y = last(filtered.column("y")) + 10 * last(filtered.column("vy"));
        assertThat(last(forecast.column("range_forecast"))).isCloseTo(Math.hypot(x, y), within(1e-9));
        assertThat(last(forecast.column("range_forecast_sd"))).isGreaterThan(5);
        assertThat(last(forecast.column("speed"))).isCloseTo(last(filtered.column("speed")), within(1e-12));
    }

    @Test
    void keysAndSavedStateGiveTheBitsOfOneRun() throws IOException {
        List<String> lines = Files.readAllLines(DATA);
        Path state = folder.resolve("state");
        List<String> cells = new ArrayList<>();
        for (List<String> part : List.of(lines.subList(1, 50), lines.subList(50, lines.size()))) {
            StringBuilder text = new StringBuilder("id," + lines.get(0) + "\n");
            part.forEach(line -> text.append("a," + line + "\nb," + line + "\n"));
            cells.addAll(radar("filter", file("part.csv", text.toString()), "--key", "id", "--state", state)
                    .cells("x"));
        }
        assertThat(cells)
                .isEqualTo(radar("filter", DATA).cells("x").stream()
                        .flatMap(x -> Stream.of(x, x))
                        .toList());
        radar("filter", folder.resolve("part.csv"), "--key", "id", "--state", state, "--method", "unscented")
                .refused("method was extended");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void aGateLeavesOutAWildReading(String command) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(DATA));
        String reading = lines.get(60);
        lines.set(60, reading.replaceFirst(",[^,]*,", ",5000,"));
        Run gated = radar(command, file("wild.csv", String.join("\n", lines)), "--gate", 0.99999);
        lines.set(60, reading.replaceFirst(",[^,]*,[^,]*,", ",,,"));
        assertThat(gated.cells("outlier").get(59)).isEqualTo("true");
        assertThat(gated.column("x"))
                .containsExactly(
                        radar(command, file("blank.csv", String.join("\n", lines)))
                                .column("x"),
                        within(1e-9));
    }

    @Test
    void aFitIsWrittenWithItsErrorsAndRunsAgain() throws IOException {
        Path open = file("open.yaml", Files.readString(RADAR).replace("push_variance: 0.04", "push_variance: {}"));
        Path summary = folder.resolve("summary.json");
        String fitted = Run.of("fit", DATA, "--model", open, "--method", "unscented", "--summary", summary)
                .succeeded()
                .out();
        assertThat(fitted).contains("format: 2", "method: unscented", "range: hypot(x, y)", "# standard error");
        assertThat(number(json(summary), "/parameters/push_variance")).isBetween(0.01, 0.12);

        Path again = folder.resolve("again.json");
        Path report = folder.resolve("report.html");
        Run.of("smooth", DATA, "--model", file("fitted.yaml", fitted), "--summary", again, "--report", report)
                .succeeded();
        assertThat(number(json(again), "/log_likelihood"))
                .isCloseTo(number(json(summary), "/log_likelihood"), within(1e-9));
        assertThat(Files.readString(report)).contains(">bearing<", ">vx<", ">push_variance<");
    }

    @Test
    void whatIsSimulatedCanBeFiltered() {
        Run drawn = Run.of("simulate", "--model", RADAR, "--steps", 300, "--step", 0.5, "--seed", 1);
        assertThat(drawn.column("x")[1] - drawn.column("x")[0]).isCloseTo(0.5 * drawn.column("vx")[0], within(0.1));
        double[] scores = radar("filter", file("drawn.csv", drawn.out()), "--with", "innovations")
                .column("nis");
        assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(2, within(0.35));
    }

    private Path scalar(String observation, String variance) {
        return file(
                "model.yaml",
                "states: [x]\ntransition: {}\nprocess_covariance: 0\nobservation:\n  y: " + observation
                        + "\nobservation_covariance: " + variance
                        + "\nprior: {at: first_observation, mean: 0, covariance: 1}\n");
    }

    @Test
    void aNanCostsAStreamOneRowAndStopsAFile() {
        String rows = "t,y,u\n1,1,1\n2,1,-1\n3,,\n4,1,1\n";
        Path model = scalar("x + log($u)", "1");
        Run stream = Run.withInput(rows, "filter", "-", "--model", model, "--time", "t");
        assertThat(last(stream.column("x"))).isCloseTo(2.0 / 3, within(1e-15));
        assertThat(stream.err()).contains("line 3", "x + log($u)");
        Run.of("smooth", file("rows.csv", rows), "--model", model, "--time", "t")
                .refused("line 3", "x + log($u)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void divergenceGetsARemark(String command) {
        Path data = file("rows.csv", "y\n" + "0\n".repeat(50) + "9\n".repeat(20));
        assertThat(Run.of(command, data, "--model", scalar("x", "1"))
                        .succeeded()
                        .err())
                .contains("line 63", "diverged");
    }

    @ParameterizedTest
    @CsvSource({"sd, 0.1", "sd^2, 0.25"})
    void theTableSaysWhetherADollarNamesOneColumn(String column, double mean) {
        Path data = file("rows.csv", "y," + column + "\n1,3\n");
        assertThat(Run.of("filter", data, "--model", scalar("x", "$sd^2")).column("x"))
                .containsExactly(new double[] {mean}, within(1e-15));
    }

    @Test
    void whatOnlyALinearModelHasIsRefusedWithTheReason() {
        Run.of("steady", "--model", RADAR).refused("not linear");
        radar("filter", DATA, "--steady").refused("linear");
        radar("filter", DATA, "--method", "particle").refused("extended, iterated or unscented");
    }
}
