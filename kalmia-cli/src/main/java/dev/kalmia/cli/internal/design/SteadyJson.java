package dev.kalmia.cli.internal.design;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.steady.FrequencyResponse;
import dev.kalmia.steady.Pole;
import dev.kalmia.steady.SteadyState;
import dev.kalmia.steady.TransferFunction;
import java.util.List;

/** Writes a steady state as JSON, with each row of a matrix on its own line. */
final class SteadyJson {
    private static final int CHUNK = 1 << 16;

    private final Output output;
    private final StringBuilder text = new StringBuilder();

    SteadyJson(Output output) {
        this.output = output;
    }

    void write(SteadyState steady, List<FrequencyResponse> responses) {
        int n = steady.model().stateCount();
        int m = steady.model().observationCount();
        text.append('{');
        names("states", steady.model().stateNames());
        names("observations", steady.model().observationNames());
        member(1, "predicted_covariance", steady.predictedCovariance());
        member(1, "filtered_covariance", steady.filteredCovariance());
        member(1, "innovation_covariance", steady.innovationCovariance());
        member(1, "gain", steady.gain());
        member(1, "predictor_gain", steady.predictorGain());
        double[][] poles = new double[n][];
        int count = 0;
        for (Pole pole : steady.poles()) {
            poles[count++] = new double[] {pole.real(), pole.imaginary()};
        }
        member(1, "poles", poles);

        TransferFunction function = steady.transferFunction();
        double[][][] numerators = new double[n][m][];
        for (int path = 0; path < n * m; path++) {
            numerators[path / m][path % m] = function.numerator(path / m, path % m);
        }
        key(1, "transfer_function").append('{');
        member(2, "denominator", function.denominator());
        member(2, "numerators", numerators);
        line(1).append('}');
        if (!responses.isEmpty()) {
            writeResponses(responses, n, m);
        }
        output.write(text.append("\n}\n").toString());
    }

    private void writeResponses(List<FrequencyResponse> responses, int n, int m) {
        double[] frequencies = new double[responses.size()];
        double[][][] magnitudes = new double[n][m][frequencies.length];
        double[][][] phases = new double[n][m][frequencies.length];
        for (int k = 0; k < frequencies.length; k++) {
            frequencies[k] = responses.get(k).frequency();
            for (int path = 0; path < n * m; path++) {
                magnitudes[path / m][path % m][k] = responses.get(k).magnitude(path / m, path % m);
                phases[path / m][path % m][k] = responses.get(k).phase(path / m, path % m);
            }
        }
        key(1, "frequency_response").append('{');
        member(2, "frequency", frequencies);
        member(2, "magnitude", magnitudes);
        member(2, "phase", phases);
        line(1).append('}');
    }

    private void names(String key, List<String> names) {
        key(1, key).append('[');
        for (int i = 0; i < names.size(); i++) {
            JsonStringEncoder.getInstance().quoteAsString(names.get(i), text.append(i == 0 ? "\"" : ", \""));
            text.append('"');
        }
        text.append(']');
    }

    private void member(int depth, String key, Object array) {
        key(depth, key);
        list(depth, array);
    }

    /** Writes an array of numbers, or of such arrays to any depth. */
    private void list(int depth, Object array) {
        text.append('[');
        if (array instanceof double[] values) {
            for (int i = 0; i < values.length; i++) {
                text.append(i == 0 ? "" : ", ").append(Decimals.toString(values[i]));
            }
        } else if (array instanceof Object[] items && items.length == 1) {
            list(depth, items[0]);
        } else if (array instanceof Object[] items) {
            for (int i = 0; i < items.length; i++) {
                text.append(i == 0 ? "" : ",");
                line(depth + 1);
                list(depth + 1, items[i]);
            }
            line(depth);
        }
        text.append(']');
        if (text.length() > CHUNK) {
            // The last character stays, for the next key to see what it follows.
            output.write(text.substring(0, text.length() - 1));
            text.delete(0, text.length() - 1);
        }
    }

    private StringBuilder key(int depth, String key) {
        text.append(text.charAt(text.length() - 1) == '{' ? "" : ",");
        return line(depth).append('"').append(key).append("\": ");
    }

    private StringBuilder line(int depth) {
        return text.append('\n').append("  ".repeat(depth));
    }
}
