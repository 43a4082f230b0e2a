package dev.kalmia.internal.kernel;

import java.util.Arrays;

/** The covariance form as loops that skip zeros: for large models, as the fallback, and as the reference. */
public final class LoopKernel implements Kernel {
    private final Layout layout;
    private final int n;
    private final int sensorCount;
    private final LoopUpdate update;

    /** For each row of A, the columns that can be non-zero. */
    private final int[][] columns;

    /** For a row of A that only copies a state: how many rows from there on copy consecutive states. */
    private final int[] runs;

    /** For each row of Q, the first column that can be non-zero. */
    private final int[] firstNoise;

    private final double[] line;

    public LoopKernel(Pattern pattern) {
        layout = pattern.layout;
        n = layout.n();
        sensorCount = pattern.sensorCount;
        update = new LoopUpdate(layout);
        columns = new int[n][];
        runs = new int[n + 1];
        firstNoise = new int[n];
        line = new double[n];
        int[] found = new int[n];
        for (int i = n - 1; i >= 0; i--) {
            int count = 0;
            for (int j = 0; j < n; j++) {
                if (pattern.motion[layout.transition(i, j)] != 0) {
                    found[count++] = j;
                }
            }
            columns[i] = Arrays.copyOf(found, count);
            if (count == 1 && pattern.motion[layout.transition(i, found[0])] == 1) {
                runs[i] = runs[i + 1] > 0 && columns[i + 1][0] == found[0] + 1 ? runs[i + 1] + 1 : 1;
            }
            while (firstNoise[i] <= i && pattern.motion[layout.processNoise(i, firstNoise[i])] == 0) {
                firstNoise[i]++;
            }
        }
    }

    @Override
    public boolean step(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        predictMean(from, to, motion);
        for (int i = 0; i < n; i++) {
            predictRow(from, to, motion, i);
        }
        return update.apply(to, sensors, sensorCount, z, outcome);
    }

    void predictMean(double[] from, double[] to, double[] motion) {
        for (int i = 0; i < n; i++) {
            to[i] = motion[layout.offset(i)] + rowTimes(motion, i, from);
        }
    }

    private double rowTimes(double[] motion, int i, double[] vector) {
        double sum = 0;
        for (int k : columns[i]) {
            sum += motion[i * n + k] * vector[k];
        }
        return sum;
    }

    /** Row i of A P A' + Q, by way of row i of A P. */
    private void predictRow(double[] from, double[] to, double[] motion, int i) {
        Arrays.fill(line, 0);
        for (int k : columns[i]) {
            double weight = motion[i * n + k];
            for (int j = 0, at = n + k * n; j < k; j++) {
                line[j] += weight * from[at + j];
            }
            for (int j = k, at = n + k * n + k; j < n; j++, at += n) {
                line[j] += weight * from[at];
            }
        }
        int out = n + i * n;
        for (int j = 0; j <= i; ) {
            int run = Math.min(runs[j], i + 1 - j);
            if (run > 0) {
                System.arraycopy(line, columns[j][0], to, out + j, run);
                j += run;
            } else {
                to[out + j] = rowTimes(motion, j, line);
                j++;
            }
        }
        for (int j = firstNoise[i]; j <= i; j++) {
            to[out + j] += motion[n * n + i * n + j];
        }
    }

    @Override
    public boolean update(double[] from, double[] to, double[] sensors, double[] z, double[] outcome) {
        System.arraycopy(from, 0, to, 0, layout.momentsSize());
        return update.apply(to, sensors, sensorCount, z, outcome);
    }

    @Override
    public boolean coast(double[] from, double[] to, double[] motion, double[] sensors, double[] z, double[] outcome) {
        predictMean(from, to, motion);
        double squares = 0;
        for (int s = 0; s < sensorCount; s++) {
            double innovation = z[s];
            for (int j = 0, row = layout.row(s); j < n; j++) {
                innovation -= sensors[row + j] * to[j];
            }
            for (int i = 0, gain = layout.gain(s); i < n; i++) {
                to[i] += outcome[gain + i] * innovation;
            }
            outcome[layout.value(s)] = z[s];
            outcome[layout.innovation(s)] = innovation;
            squares += innovation * innovation * outcome[layout.precision(s)];
        }
        outcome[Layout.SQUARES] = squares;
        return squares < Double.POSITIVE_INFINITY;
    }

    @Override
    public String name() {
        return "loops";
    }
}
