package dev.kalmia.io.internal.roles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Some rows of one label, and whether those of another could be readings of the same thing. */
final class Trail {
    /** In the unit of {@link #roughness}; for white noise this is five standard deviations. */
    private static final double FAR = 2.5;

    /** Two receivers on one vehicle may disagree by this many metres, however smooth each is. */
    private static final double NEAR_METRES = 50;

    private static final double METRES_A_DEGREE = 111_195;

    private final List<Double> times = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();

    void add(double time, double[] values) {
        times.add(time);
        rows.add(values);
    }

    int size() {
        return rows.size();
    }

    /** Returns the distinct times. */
    DoubleStream times() {
        return times.stream().mapToDouble(time -> time).distinct();
    }

    /** Returns 1 if the last row is later than the first, -1 if it is earlier, and else 0. */
    int direction() {
        return times.isEmpty() ? 0 : Double.compare(times.get(size() - 1), times.get(0));
    }

    boolean overlaps(Trail other) {
        return size() > 0
                && other.size() > 0
                && Collections.min(times) <= Collections.max(other.times)
                && Collections.min(other.times) <= Collections.max(times);
    }

    /** An offset that is small beside what both series go through may be a sensor's bias, so it does not count. */
    boolean isFar(Trail other, int value) {
        NavigableMap<Double, Double> mine = series(value);
        NavigableMap<Double, Double> theirs = other.series(value);
        double gap = gap(mine, theirs);
        return mine.size() > 2
                && gap > FAR * Math.max(roughness(mine), roughness(theirs))
                && gap > Math.min(spread(mine), spread(theirs)) / 2;
    }

    /** Takes the first two values for latitude and longitude. */
    boolean isFarOnEarth(Trail other) {
        NavigableMap<Double, Double> latitudes = series(0);
        if (latitudes.size() < 3) {
            return false;
        }
        double gap = 0;
        double roughness = 0;
        for (int axis = 0; axis < 2; axis++) {
            double shrink = axis == 0
                    ? 1
                    : Math.cos(Math.toRadians(latitudes.firstEntry().getValue()));
            NavigableMap<Double, Double> mine = series(axis);
            NavigableMap<Double, Double> theirs = other.series(axis);
            gap = Math.hypot(gap, shrink * gap(mine, theirs));
            roughness = Math.hypot(roughness, shrink * Math.max(roughness(mine), roughness(theirs)));
        }
        return gap > FAR * roughness && gap * METRES_A_DEGREE > NEAR_METRES;
    }

    /** Returns one value by time: the first, where a time repeats. */
    private NavigableMap<Double, Double> series(int value) {
        NavigableMap<Double, Double> series = new TreeMap<>();
        for (int row = 0; row < size(); row++) {
            if (!Double.isNaN(rows.get(row)[value])) {
                series.putIfAbsent(times.get(row), rows.get(row)[value]);
            }
        }
        return series;
    }

    /** Returns the median distance at equal times; or, for series that never meet, that of their nearer ends. */
    private static double gap(NavigableMap<Double, Double> one, NavigableMap<Double, Double> other) {
        if (one.isEmpty() || other.isEmpty()) {
            return 0;
        }
        List<Double> gaps = new ArrayList<>();
        other.subMap(one.firstKey(), true, one.lastKey(), true)
                .forEach((time, value) ->
                        gaps.add(Math.abs(value - between(one.floorEntry(time), one.ceilingEntry(time), time))));
        if (gaps.isEmpty()) {
            boolean before = other.firstKey() < one.firstKey();
            return Math.abs((before ? other : one).lastEntry().getValue()
                    - (before ? one : other).firstEntry().getValue());
        }
        return quantile(gaps, 0.5);
    }

    /** Returns how far a value may lie from the line through its neighbours: noise, and what sampling misses. */
    private static double roughness(NavigableMap<Double, Double> series) {
        List<Map.Entry<Double, Double>> points = new ArrayList<>(series.entrySet());
        if (points.size() < 3) {
            return 2 * spread(series);
        }
        List<Double> errors = new ArrayList<>();
        for (int i = 1; i + 1 < points.size(); i++) {
            double line =
                    between(points.get(i - 1), points.get(i + 1), points.get(i).getKey());
            errors.add(Math.abs(points.get(i).getValue() - line));
        }
        // A coarse sensor holds still on most rows, and shows its step only now and then.
        double usual = quantile(errors, 0.9);
        return usual > 0 ? usual : Collections.max(errors);
    }

    private static double between(Map.Entry<Double, Double> before, Map.Entry<Double, Double> after, double time) {
        double span = after.getKey() - before.getKey();
        double share = span == 0 ? 0 : (time - before.getKey()) / span;
        return before.getValue() + share * (after.getValue() - before.getValue());
    }

    /** Returns half the range of the middle two thirds, which for Gaussian values is their standard deviation. */
    private static double spread(NavigableMap<Double, Double> series) {
        List<Double> values = new ArrayList<>(series.values());
        return values.isEmpty() ? 0 : (quantile(values, 0.84) - quantile(values, 0.16)) / 2;
    }

    private static double quantile(List<Double> values, double share) {
        values.sort(null);
        return values.get((int) (share * values.size()));
    }
}
