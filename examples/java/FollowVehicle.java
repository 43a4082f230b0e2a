import dev.kalmia.track.Fix;
import dev.kalmia.track.Gps;
import dev.kalmia.track.GpsEstimate;
import dev.kalmia.track.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Follows a van from GPS fixes that come at uneven times, one of them wild. */
public class FollowVehicle {
    private static final double METRES_A_DEGREE = 111_230;

    public static void main(String[] args) {
        List<Fix> fixes = driveNorth();

        Gps gps = Gps.standard().fit(fixes); // learns how this vehicle moves, and how good its receiver is
        List<GpsEstimate> track = gps.smooth(fixes);
        GpsEstimate middle = track.get(track.size() / 2);
        GpsEstimate ahead = gps.forecast(fixes, 1, Duration.ofSeconds(30)).get(0);

        for (GpsEstimate estimate : track) {
            if (estimate.verdict() == Verdict.OUTLIER) {
                System.out.println("wild fix: " + track.indexOf(estimate));
            }
        }
        System.out.printf(Locale.ROOT, "speed: %.1f m/s%n", middle.speed());
        System.out.printf(Locale.ROOT, "accuracy: %.1f m%n", middle.positionStandardDeviation());
        System.out.printf(Locale.ROOT, "in 30 s: %.5f, %.5f%n", ahead.latitude(), ahead.longitude());
    }

    /** Simulates 12 m/s, fixed to within 5 m every one to four seconds. Fix 40 is 2 km out. */
    private static List<Fix> driveNorth() {
        Random random = new Random(1);
        Instant start = Instant.parse("2024-05-01T08:00:00Z");
        List<Fix> fixes = new ArrayList<>();
        for (int seconds = 0; fixes.size() < 200; seconds += 1 + random.nextInt(4)) {
            double north = 12 * seconds + 5 * random.nextGaussian();
            double east = (fixes.size() == 40 ? 2000 : 0) + 5 * random.nextGaussian();
            fixes.add(Fix.of(
                    start.plusSeconds(seconds),
                    50 + north / METRES_A_DEGREE,
                    8 + east / (METRES_A_DEGREE * Math.cos(Math.toRadians(50)))));
        }
        return fixes;
    }
}
