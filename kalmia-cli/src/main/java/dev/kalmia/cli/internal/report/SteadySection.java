package dev.kalmia.cli.internal.report;

import dev.kalmia.steady.FrequencyResponse;
import dev.kalmia.steady.NonCausalWienerFilter;
import dev.kalmia.steady.Pole;
import dev.kalmia.steady.SteadyState;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** A steady-state filter: how soon it settles, its frequency response, its poles, its errors and its gains. */
final class SteadySection implements Section {
    private static final int FREQUENCIES = 300;
    private static final int MOST_CURVES = 8;
    private static final int MOST_OBSERVATIONS = 4;
    private static final int MOST_ROWS = 200;

    /** Below this share of a curve's peak lies an exact zero's rounding, which has no level and no phase. */
    private static final double SILENT = 1e-12;

    private final SteadyState steady;
    private final List<String> states;
    private final List<String> observations;
    private final List<Pole> poles;
    private final List<FrequencyResponse> responses = new ArrayList<>();

    SteadySection(SteadyState steady) {
        this.steady = steady;
        states = steady.model().stateNames();
        observations = steady.model().observationNames();
        poles = steady.poles();
        for (double frequency : frequencies()) {
            responses.add(steady.frequencyResponse(frequency));
        }
    }

    /** Evenly spread in the logarithm from below the slowest corner, and on each resonance, however narrow. */
    private SortedSet<Double> frequencies() {
        double corner = (1 - poles.get(0).modulus()) / (2 * Math.PI);
        double lowest = Math.pow(10, Math.min(-3, Math.floor(Math.log10(corner / 10))));
        SortedSet<Double> frequencies = new TreeSet<>();
        for (int k = 0; k <= FREQUENCIES; k++) {
            frequencies.add(0.5 * Math.pow(2 * lowest, (double) k / FREQUENCIES));
        }
        for (Pole pole : poles) {
            double centre = Math.atan2(pole.imaginary(), pole.real()) / (2 * Math.PI);
            double width = (1 - pole.modulus()) / (2 * Math.PI);
            for (double side : width < centre / 20 ? new double[] {-8, -2, 0, 2, 8} : new double[0]) {
                frequencies.add(Math.max(lowest, Math.min(0.5, centre + side * width)));
            }
        }
        return frequencies;
    }

    @Override
    public void write(Page page) {
        double slowest = poles.get(0).modulus();
        long rows = Math.max(1, (long) Math.ceil(Math.log(0.01) / Math.log(slowest)));
        int digits = 4 + (int) -Math.log10(1 - slowest);
        page.open("p", "verdict good").element("strong", "", "The filter is stable.");
        page.text(" Its slowest pole has modulus " + Digits.shown(slowest, digits) + ", so that mode falls to 1% in "
                + Digits.count(rows) + (rows == 1 ? " row." : " rows."));
        page.close("p").element("h2", "", "Frequency response").open("div", "card");
        for (int j = 0; j < Math.min(MOST_OBSERVATIONS, observations.size()); j++) {
            writeCurves(page, j);
        }
        if (states.size() > MOST_CURVES || observations.size() > MOST_OBSERVATIONS) {
            page.element(
                    "p",
                    "note",
                    "At most " + MOST_CURVES + " states and " + MOST_OBSERVATIONS
                            + " observations are shown; the JSON has them all.");
        }
        page.close("div").element("h2", "", "Poles, errors and gains").open("div", "card pair");
        page.figure("poles", "tall", "Poles", "With the unit circle")
                .member("real", poles.stream().mapToDouble(Pole::real).toArray(), 0)
                .member("imaginary", poles.stream().mapToDouble(Pole::imaginary).toArray(), 0)
                .close();
        page.open("div", "stack");
        writeErrors(page);
        writeGain(page, "Gain K", steady.gain());
        writeGain(page, "Predictor gain G", steady.predictorGain());
        page.close("div").close("div");
    }

    private void writeCurves(Page page, int observation) {
        double[] frequencies =
                responses.stream().mapToDouble(FrequencyResponse::frequency).toArray();
        for (String unit : List.of(" dB", "°")) {
            boolean level = !unit.equals("°");
            String title = (level ? "Magnitude from " : "Phase from ") + observations.get(observation);
            Json json = page.figure("response", level ? "medium" : "", title, level ? "In decibels" : "In degrees");
            json.member("unit", unit).member("frequency", frequencies, 0).openList("curves");
            for (int i = 0; i < Math.min(MOST_CURVES, states.size()); i++) {
                json.open().member("name", Page.clipped(states.get(i)));
                json.member("values", curve(i, observation, level), 1).close();
            }
            json.closeList().close();
        }
    }

    private double[] curve(int state, int observation, boolean level) {
        double peak = 0;
        for (FrequencyResponse response : responses) {
            peak = Math.max(peak, response.magnitude(state, observation));
        }
        double[] values = new double[responses.size()];
        double phase = 0;
        for (int k = 0; k < values.length; k++) {
            double magnitude = responses.get(k).magnitude(state, observation);
            phase += Math.IEEEremainder(Math.toDegrees(responses.get(k).phase(state, observation)) - phase, 360);
            values[k] = magnitude <= SILENT * peak ? Double.NaN : level ? 20 * Math.log10(magnitude) : phase;
        }
        return values;
    }

    private void writeErrors(Page page) {
        List<double[][]> covariances = List.of(
                steady.predictedCovariance(),
                steady.filteredCovariance(),
                NonCausalWienerFilter.of(steady).errorCovariance());
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST_ROWS, states.size()); i++) {
            List<String> row = new ArrayList<>(List.of(states.get(i)));
            for (double[][] covariance : covariances) {
                row.add(Digits.shown(Math.sqrt(covariance[i][i]), 4));
            }
            rows.add(row);
        }
        page.table("Standard deviation of the error", List.of("State", "Predicted", "Filtered", "Smoothed"), rows);
    }

    private void writeGain(Page page, String title, double[][] gain) {
        List<String> header = new ArrayList<>(List.of("State"));
        header.addAll(observations.subList(0, Math.min(MOST_OBSERVATIONS, observations.size())));
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST_ROWS, states.size()); i++) {
            List<String> row = new ArrayList<>(List.of(states.get(i)));
            for (int j = 0; j < header.size() - 1; j++) {
                row.add(Digits.shown(gain[i][j], 4));
            }
            rows.add(row);
        }
        page.table(title, header, rows);
    }
}
