package dev.kalmia.internal.gps;

import dev.kalmia.model.Series;
import dev.kalmia.track.Fix;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Fixes in time order, as a series of rows (latitude, longitude; accuracy or NaN) with intervals in seconds. */
public final class FixSeries {
    private final List<Fix> fixes;
    private final Integer[] order;
    private final Series series;

    private FixSeries(List<Fix> fixes) {
        this.fixes = fixes;
        int count = fixes.size();
        order = new Integer[count];
        Arrays.setAll(order, index -> index);
        Arrays.sort(order, Comparator.comparing(index -> fixes.get(index).time()));
        double[] latitudes = new double[count];
        double[] longitudes = new double[count];
        double[] accuracies = new double[count];
        double[] intervals = new double[count];
        for (int row = 0; row < count; row++) {
            Fix fix = fixes.get(order[row]);
            latitudes[row] = fix.latitude();
            longitudes[row] = fix.longitude();
            accuracies[row] = fix.accuracy().orElse(Double.NaN);
            Duration interval =
                    Duration.between(fixes.get(order[Math.max(0, row - 1)]).time(), fix.time());
            intervals[row] = interval.toSeconds() + interval.toNanosPart() / 1e9;
        }
        series = Series.ofColumns(latitudes, longitudes)
                .withInputColumns(accuracies)
                .withIntervals(intervals);
    }

    public static FixSeries of(List<Fix> fixes) {
        return new FixSeries(List.copyOf(fixes));
    }

    public Series series() {
        return series;
    }

    /** Returns a row's place in the list that was given. */
    public int index(int row) {
        return order[row];
    }

    public Fix fix(int row) {
        return fixes.get(order[row]);
    }
}
