package dev.kalmia.internal.fit;

import dev.kalmia.model.Series;
import java.util.Arrays;

/**
 * The periodogram of a series' changes, measured against its own local median. Without a season the ratio has a unit
 * exponential distribution, whatever the trend and the noise are. Frequencies are in cycles a step.
 *
 * <p>Source: Brockwell and Davis (1991), chapter 10.
 */
final class Periodogram {
    private static final int LONGEST = 1 << 17;
    private static final int NEIGHBOURS = 12;

    /** The number of steps that the periodogram covers. */
    final int length;

    private final double[] changes;
    private final double[] power;
    private final int size;

    Periodogram(Series series) {
        changes = changes(series);
        length = changes.length;
        size = 4 * Integer.highestOneBit(Math.max(1, length));
        power = fourierPower(Arrays.copyOf(changes, size));
    }

    /** Interpolates the values to whole steps, and clips the wildest changes, which would flatten the spectrum. */
    private static double[] changes(Series series) {
        double[] grid = new double[(int) Math.min(LONGEST, Slices.span(series) + 1)];
        int filled = 0;
        double time = 0;
        double lastTime = 0;
        double last = Double.NaN;
        for (int row = 0; row < series.rowCount(); row++) {
            double value = series.observation(row, 0);
            time += Double.isNaN(last) ? 0 : series.interval(row);
            if (!Double.isNaN(value)) {
                for (; filled < grid.length && filled <= time; filled++) {
                    grid[filled] =
                            filled == time ? value : last + (value - last) * (filled - lastTime) / (time - lastTime);
                }
                last = value;
                lastTime = time;
            }
        }
        double[] changes = new double[Math.max(0, filled - 1)];
        double mean = 0;
        double squares = 0;
        for (int t = 0; t < changes.length; t++) {
            changes[t] = grid[t + 1] - grid[t];
            mean += changes[t] / changes.length;
        }
        for (double change : changes) {
            squares += (change - mean) * (change - mean);
        }
        double spread = Math.sqrt(squares / changes.length);
        for (int t = 0; t < changes.length; t++) {
            // Tapering the ends keeps a strong line from leaking over its weaker neighbours.
            double edge = Math.min(1, 10.0 * (Math.min(t, changes.length - 1 - t) + 0.5) / changes.length);
            double clipped = spread > 0 ? Math.max(-10, Math.min(10, (changes[t] - mean) / spread)) : 0;
            changes[t] = clipped * (1 - Math.cos(Math.PI * edge)) / 2;
        }
        return changes;
    }

    private static double[] fourierPower(double[] values) {
        int n = values.length;
        double[] real = new double[n];
        double[] imaginary = new double[n];
        for (int i = 0; i < n; i++) {
            real[Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(n) + 1)] = values[i];
        }
        for (int half = 1; half < n; half *= 2) {
            for (int j = 0; j < half; j++) {
                double cos = Math.cos(Math.PI * j / half);
                double sin = -Math.sin(Math.PI * j / half);
                for (int a = j; a < n; a += 2 * half) {
                    double re = cos * real[a + half] - sin * imaginary[a + half];
                    double im = sin * real[a + half] + cos * imaginary[a + half];
                    real[a + half] = real[a] - re;
                    imaginary[a + half] = imaginary[a] - im;
                    real[a] += re;
                    imaginary[a] += im;
                }
            }
        }
        double[] power = new double[n / 2 + 1];
        for (int i = 0; i < power.length; i++) {
            power[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
        }
        return power;
    }

    /** Returns the power at exactly this frequency, by Goertzel's recursion. */
    private double power(double frequency) {
        double twiceCos = 2 * Math.cos(2 * Math.PI * frequency);
        double last = 0;
        double before = 0;
        for (double change : changes) {
            double next = change + twiceCos * last - before;
            before = last;
            last = next;
        }
        return last * last + before * before - twiceCos * last * before;
    }

    /** Returns the mean power that the neighbouring frequencies suggest. */
    private double background(double frequency) {
        int side = (int) Math.max(2, Math.min(NEIGHBOURS, frequency * length - 0.5));
        double[] around = new double[2 * side + 1];
        for (int i = 0; i < around.length; i++) {
            int index = (int) Math.abs(Math.round((frequency + (double) (i - side) / length) * size)) % size;
            around[i] = power[Math.min(index, size - index)];
        }
        Arrays.sort(around);
        return around[side] / Math.log(2) + 1e-20;
    }

    /** Returns how many times the power at a frequency exceeds its background. */
    double strength(double frequency) {
        return power(frequency) / background(frequency);
    }

    /** Returns the frequencies, rising, of the peaks of three cycles or more that chance would hardly give. */
    double[] lines() {
        double threshold = Math.log(length / 2.0) + 4;
        int near = 2 * size / Math.max(1, length);
        double[] lines = new double[64];
        int count = 0;
        for (int i = 3 * size / Math.max(1, length); i < power.length && count < lines.length; i++) {
            boolean peak = true;
            for (int j = Math.max(0, i - near); j <= Math.min(power.length - 1, i + near) && peak; j++) {
                peak = power[j] <= power[i];
            }
            if (peak && power[i] > threshold * background((double) i / size)) {
                lines[count++] = sharpened((double) i / size);
            }
        }
        return Arrays.copyOf(lines, count);
    }

    /** Returns the top of the peak near a frequency of the grid, by cutting its bracket down. */
    private double sharpened(double frequency) {
        double low = frequency - 1.0 / size;
        double high = Math.min(0.5, frequency + 1.0 / size);
        for (int round = 0; round < 12; round++) {
            double inset = 0.45 * (high - low);
            boolean rising = power(low + inset) < power(high - inset);
            low += rising ? inset : 0;
            high -= rising ? 0 : inset;
        }
        return (low + high) / 2;
    }
}
