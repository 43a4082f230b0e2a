package dev.kalmia.internal.kernel;

import static dev.kalmia.internal.kernel.Symbols.FROM;
import static dev.kalmia.internal.kernel.Symbols.OUTCOME;
import static dev.kalmia.internal.kernel.Symbols.SENSORS;

import dev.kalmia.internal.codegen.Program;
import java.util.function.IntPredicate;

/** The methods of {@link BackwardKernel}, written once over symbols. A missing value has no gain, so it changes nothing. */
final class BackwardProgram {
    /** The adjoint's r and N, as the retractions so far have left them. */
    int[] vector;

    int[][] matrix;

    private final Symbols symbols;
    private final Program p;
    private final int n;

    /** Takes the array that holds the adjoint. */
    BackwardProgram(Symbols symbols, int adjoint) {
        this.symbols = symbols;
        p = symbols.program;
        n = symbols.n;
        vector = symbols.loadVector(adjoint);
        matrix = symbols.loadMatrix(adjoint);
    }

    /** Fills in the smoothed moments of the states that are not yet known, from the filtered ones in FROM. */
    void smooth(int[] mean, int[][] covariance, IntPredicate isKnown) {
        int[][] filtered = symbols.loadMatrix(FROM);
        for (int i = 0; i < n; i++) {
            if (isKnown.test(i)) {
                continue;
            }
            mean[i] = p.add(symbols.load(FROM, i), p.dot(filtered[i], vector));
            int[] through = symbols.times(matrix, filtered[i]);
            int[] weighted = new int[n];
            for (int j = 0; j < n; j++) {
                weighted[j] = p.multiply(filtered[i][j], matrix[j][j]);
                if ((j <= i || isKnown.test(j)) && symbols.pattern.correlates(i, j)) {
                    covariance[i][j] = p.subtract(filtered[i][j], p.dot(through, filtered[j]));
                    covariance[j][i] = covariance[i][j];
                }
            }
            // The smallest double lets a state that is known exactly pass.
            int limit = p.add(
                    p.multiply(p.constant(BackwardKernel.CANCELLATION), covariance[i][i]),
                    p.constant(Double.MIN_NORMAL));
            p.requireLess(p.dot(weighted, filtered[i]), limit);
        }
    }

    /** Returns the sensors' smoothed signals, laid out as moments. */
    static int[] project(Symbols symbols, int[][] filtered, int[] mean, int[][] smoothed) {
        Program p = symbols.program;
        int m = symbols.pattern.sensorCount;
        Layout layout = new Layout(m);
        int[] signal = new int[layout.momentsSize()];
        for (int s = 0; s < m; s++) {
            int[] c = symbols.coefficients(SENSORS, symbols.layout.row(s));
            int[] column = symbols.times(smoothed, c);
            signal[s] = p.dot(c, mean);
            for (int t = 0; t <= s; t++) {
                signal[layout.covariance(s, t)] = p.dot(symbols.coefficients(SENSORS, symbols.layout.row(t)), column);
            }
            p.requireLess(symbols.spread(c, filtered), p.multiply(p.constant(Layout.CANCELLATION), p.dot(c, column)));
        }
        return signal;
    }

    /** Returns each sensor's u and D. */
    int[] retractUpdate() {
        Layout layout = symbols.layout;
        int[] terms = new int[2 * symbols.pattern.sensorCount];
        for (int s = symbols.pattern.sensorCount - 1; s >= 0; s--) {
            int[] c = symbols.coefficients(SENSORS, layout.row(s));
            int[] gain = symbols.loadGain(s);
            int[] line = symbols.times(matrix, gain);
            int precision = symbols.load(OUTCOME, layout.precision(s));
            int u = p.subtract(p.multiply(precision, symbols.load(OUTCOME, layout.innovation(s))), p.dot(gain, vector));
            int d = p.add(precision, p.dot(gain, line));
            terms[2 * s] = u;
            terms[2 * s + 1] = d;
            int half = p.multiply(d, p.constant(0.5));
            for (int i = 0; i < n; i++) {
                vector[i] = p.add(vector[i], p.multiply(c[i], u));
                line[i] = p.subtract(p.multiply(half, c[i]), line[i]);
                for (int j = 0; j <= i; j++) {
                    matrix[i][j] = p.add(p.add(matrix[i][j], p.multiply(c[i], line[j])), p.multiply(c[j], line[i]));
                    matrix[j][i] = matrix[i][j];
                }
            }
        }
        return terms;
    }

    void retractMove() {
        int[][] a = symbols.transition();
        int[][] transposed = new int[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                transposed[j][i] = a[i][j];
            }
        }
        vector = symbols.times(transposed, vector);
        matrix = symbols.congruence(transposed, matrix);
    }

    Program storeAdjoint() {
        symbols.storeVector(vector);
        symbols.storeMatrix(matrix);
        return p;
    }
}
