package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.MultiplyAdd;
import java.util.Arrays;

/** The prediction as loops that skip zeros. A row of A that only copies a state, as in a season or a lag, is a copy. */
final class SparseMotion {
    private final Layout layout;
    private final int n;

    /** For each row of A, the columns that can be non-zero. */
    private final int[][] columns;

    /** For a row of A that only copies a state: how many rows from there on copy consecutive states. Otherwise 0. */
    private final int[] runs;

    /** For each row of Q, the first column that can be non-zero. */
    private final int[] firstNoise;

    /** For each row that is not a copy, that row of A P. */
    private final double[][] lines;

    SparseMotion(Pattern pattern) {
        layout = pattern.layout;
        n = layout.n();
        columns = new int[n][];
        runs = new int[n + 1];
        firstNoise = new int[n];
        lines = new double[n][];
        int[] found = new int[n];
        for (int i = n - 1; i >= 0; i--) {
            int count = 0;
            for (int j = 0; j < n; j++) {
                if (pattern.motion[layout.transition(i, j)] != 0) {
                    found[count++] = j;
                }
            }
            columns[i] = Arrays.copyOf(found, count);
            if (pattern.copiedState(i) >= 0) {
                runs[i] = runs[i + 1] > 0 && columns[i + 1][0] == found[0] + 1 ? runs[i + 1] + 1 : 1;
            }
            lines[i] = new double[runs[i] > 0 ? 0 : n];
            while (firstNoise[i] <= i && pattern.motion[layout.processNoise(i, firstNoise[i])] == 0) {
                firstNoise[i]++;
            }
        }
    }

    void predictMean(double[] from, double[] to, double[] motion) {
        for (int i = 0; i < n; i++) {
            to[i] = motion[layout.offset(i)] + rowTimes(motion, i, from);
        }
    }

    /** A P A' + Q. */
    void predictCovariance(double[] from, double[] to, double[] motion) {
        for (int i = 0; i < n; i++) {
            if (runs[i] > 0) {
                copyRow(from, to, i);
            } else {
                findLine(from, motion, i);
                computeRow(to, motion, i);
            }
            for (int j = firstNoise[i]; j <= i; j++) {
                to[n + i * n + j] += motion[n * n + i * n + j];
            }
        }
    }

    private double rowTimes(double[] motion, int i, double[] vector) {
        int[] row = columns[i];
        int at = i * n;
        if (row.length == 2) { // a harmonic or a trend, where a loop would cost more than its work
            return MultiplyAdd.of(motion[at + row[0]], vector[row[0]], motion[at + row[1]] * vector[row[1]]);
        }
        double sum = 0;
        for (int k : row) {
            sum += motion[at + k] * vector[k];
        }
        return sum;
    }

    private void copyRow(double[] from, double[] to, int i) {
        int source = columns[i][0];
        int out = n + i * n;
        for (int j = 0; j <= i; ) {
            if (runs[j] == 0) {
                to[out + j] = lines[j][source];
                j++;
            } else if (columns[j][0] > source) {
                to[out + j] = from[n + columns[j][0] * n + source];
                j++;
            } else {
                int run = Math.min(runs[j], Math.min(i - j, source - columns[j][0]) + 1);
                System.arraycopy(from, n + source * n + columns[j][0], to, out + j, run);
                j += run;
            }
        }
    }

    private void computeRow(double[] to, double[] motion, int i) {
        int out = n + i * n;
        for (int j = 0; j <= i; j++) {
            if (runs[j] > 0) {
                to[out + j] = lines[i][columns[j][0]];
            } else if (columns[j].length > columns[i].length) {
                to[out + j] = rowTimes(motion, i, lines[j]);
            } else {
                to[out + j] = rowTimes(motion, j, lines[i]);
            }
        }
    }

    private void findLine(double[] from, double[] motion, int i) {
        Arrays.fill(lines[i], 0);
        if (2 * columns[i].length > n) {
            LowerTriangle.addProduct(from, n, motion, i * n, lines[i]);
            return;
        }
        for (int k : columns[i]) {
            LowerTriangle.addRow(from, n, k, motion[i * n + k], lines[i]);
        }
    }
}
