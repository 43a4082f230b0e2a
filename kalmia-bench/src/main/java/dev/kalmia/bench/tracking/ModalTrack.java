package dev.kalmia.bench.tracking;

import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gps;
import dev.kalmia.track.GpsEstimate;
import dev.kalmia.track.Verdict;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * The rival that modes make for {@code track}: stopped, cruising and manoeuvring, each with the track's own fitted
 * parameters times some powers of ten. Those were tuned on the Solent's ships, with other fixes withheld.
 */
final class ModalTrack {
    private static final List<String> MODES = List.of("stopped", "cruising", "manoeuvring");
    private static final List<String> PARAMETERS =
            List.of("velocity_time", "acceleration_density", "position_density", "observation_variance");

    /** For each mode, the powers for those parameters, and then for its stay in median intervals. */
    private static final double[][] POWERS = {{0, -2, -1, -3.5, 1}, {1, -0.5, 0, 0, 1.5}, {0, 0.5, 0.5, 0, 1.5}};

    private ModalTrack() {}

    /** Takes fixes in time order, and smooths them on the plane that keeps distances and bearings from the first. */
    static List<Fix> smooth(List<Fix> fixes) {
        Gps gps = Gps.standard().fit(fixes);
        List<GpsEstimate> plain = gps.smooth(fixes);
        GpsEstimate origin = plain.get(0);
        double[][] points = new double[fixes.size()][];
        double[] times = new double[fixes.size()];
        for (int row = 0; row < times.length; row++) {
            Fix fix = fixes.get(row);
            GeodesicData way =
                    Geodesic.WGS84.Inverse(origin.latitude(), origin.longitude(), fix.latitude(), fix.longitude());
            double metres = plain.get(row).verdict() == Verdict.OUTLIER ? Double.NaN : way.s12;
            double bearing = Math.toRadians(way.azi1);
            points[row] = new double[] {metres * Math.sin(bearing), metres * Math.cos(bearing)};
            times[row] = Duration.between(origin.time(), fix.time()).toNanos() / 1e9;
        }
        SmoothedSeries smoothed = Smoother.smooth(
                model(gps.parameters(), medianInterval(times)),
                Series.ofRows(points).withTimes(times));
        return IntStream.range(0, times.length)
                .mapToObj(row -> {
                    double[] at = smoothed.signal(row).means();
                    GeodesicData end = Geodesic.WGS84.Direct(
                            origin.latitude(),
                            origin.longitude(),
                            Math.toDegrees(Math.atan2(at[0], at[1])),
                            Math.hypot(at[0], at[1]));
                    return Fix.of(fixes.get(row).time(), end.lat2, end.lon2);
                })
                .toList();
    }

    private static double medianInterval(double[] times) {
        double[] intervals = IntStream.range(1, times.length)
                .mapToDouble(row -> times[row] - times[row - 1])
                .filter(interval -> interval > 0)
                .sorted()
                .toArray();
        return intervals.length == 0 ? 1 : intervals[intervals.length / 2];
    }

    private static Model model(Map<String, Double> fitted, double interval) {
        Modes.Builder modes = Modes.builder();
        for (int j = 0; j < MODES.size(); j++) {
            double[] powers = POWERS[j];
            Map<String, Double> values = new HashMap<>(fitted);
            values.replaceAll((name, value) -> value * Math.pow(10, powers[PARAMETERS.indexOf(name)]));
            values.computeIfPresent("velocity_time", (name, seconds) -> Math.max(1, Math.min(1e7, seconds)));
            Model mode = Recipe.track().observing("x", "y").at(values);
            modes.mode(MODES.get(j), mode.toBuilder().prior(Prior.diffuse()).build())
                    .dwell(MODES.get(j), interval * Math.pow(10, powers[PARAMETERS.size()]));
        }
        return Model.of(modes.build());
    }
}
