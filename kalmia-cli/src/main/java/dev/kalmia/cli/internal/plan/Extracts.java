package dev.kalmia.cli.internal.plan;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;

/** Cuts one key's series for one channel out of a dataset. */
public final class Extracts {
    private Extracts() {}

    public static Series series(Dataset dataset, Channel channel, int key) {
        return series(dataset, channel, key, 0, dataset.length(key));
    }

    /** Cuts out the positions from one up to, but not including, another. */
    static Series series(Dataset dataset, Channel channel, int key, int from, int to) {
        int rows = to - from;
        double[] values = new double[dataset.values().width()];
        double[] y = new double[channel.observations().size()];
        double[] u = new double[channel.inputCount()];
        double[][] observations = new double[y.length][rows];
        double[][] inputs = new double[u.length][rows];
        double[] intervals = new double[rows];
        Time last = dataset.time(dataset.row(key, from));
        for (int at = 0; at < rows; at++) {
            int row = dataset.row(key, from + at);
            dataset.values().read(row, values);
            channel.pick(values, y, u);
            channel.blankGlitches(row, y);
            for (int i = 0; i < y.length; i++) {
                observations[i][at] = y[i];
            }
            for (int i = 0; i < u.length; i++) {
                inputs[i][at] = u[i];
            }
            Time now = dataset.time(row);
            try {
                intervals[at] = channel.clock().interval(last, now);
            } catch (RowException mistake) {
                throw dataset.mistake(row, mistake);
            }
            last = now;
        }
        for (int i = 0; i < y.length; i++) {
            if (channel.isAngle(i)) {
                unwrap(observations[i]);
            }
        }
        Series series = Series.ofColumns(observations).withIntervals(intervals);
        return u.length == 0 ? series : series.withInputColumns(inputs);
    }

    /** The filter unwraps for itself, but a fit takes its starting scale from the raw differences. */
    private static void unwrap(double[] degrees) {
        double last = Double.NaN;
        for (int i = 0; i < degrees.length; i++) {
            if (!Double.isNaN(degrees[i])) {
                degrees[i] += Double.isNaN(last) ? 0 : 360 * Math.rint((last - degrees[i]) / 360);
                last = degrees[i];
            }
        }
    }

    /** Returns how many of a key's observations are present. */
    static int valueCount(Dataset dataset, Channel channel, int key) {
        int count = 0;
        for (int at = 0; at < dataset.length(key); at++) {
            for (int i = 0; i < channel.observations().size(); i++) {
                count += Double.isNaN(dataset.values().get(dataset.row(key, at), channel.slot(i))) ? 0 : 1;
            }
        }
        return count;
    }
}
