package dev.kalmia.bench.tracking;

import dev.kalmia.track.Fix;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * Kinds of journey that no recipe describes exactly: straight legs, turns at a limited rate, and changes of speed. A
 * fix's error is half white and half a drift that lasts a minute.
 */
enum SimulatedTracks {
    WALKER(1.4, 0.5, 45, 30, 3, 4, 6),
    CYCLIST(6, 1, 25, 45, 3, 1, 1),
    CAR(18, 2, 17, 40, 4, 5, 15),
    AIRCRAFT(220, 1, 2, 400, 30, 5, 40);

    private static final double DRIFT_SECONDS = 60;

    private final double topSpeed;
    private final double acceleration;
    private final double degreesPerSecond;
    private final double legSeconds;
    private final double errorMetres;
    private final int shortestInterval;
    private final int longestInterval;

    SimulatedTracks(
            double topSpeed,
            double acceleration,
            double degreesPerSecond,
            double legSeconds,
            double errorMetres,
            int shortestInterval,
            int longestInterval) {
        this.topSpeed = topSpeed;
        this.acceleration = acceleration;
        this.degreesPerSecond = degreesPerSecond;
        this.legSeconds = legSeconds;
        this.errorMetres = errorMetres;
        this.shortestInterval = shortestInterval;
        this.longestInterval = longestInterval;
    }

    List<Fix> journey(long seed, int count) {
        Random random = new Random(seed);
        GeodesicData place = Geodesic.WGS84.Direct(47, 8, 360 * random.nextDouble(), 0);
        double speed = topSpeed / 2;
        double wantedSpeed = topSpeed;
        double turnLeft = 0;
        double[] drift = new double[2];
        double memory = Math.exp(-1 / DRIFT_SECONDS);
        double halfError = errorMetres / Math.sqrt(2);
        List<Fix> fixes = new ArrayList<>();
        for (long second = 0, nextFix = 0; fixes.size() < count; second++) {
            if (random.nextDouble() < 1 / legSeconds) {
                turnLeft = 240 * random.nextDouble() - 120;
                wantedSpeed = topSpeed * (this == AIRCRAFT ? 0.8 : random.nextInt(5) / 4.0);
            }
            double turn = Math.max(-degreesPerSecond, Math.min(degreesPerSecond, turnLeft));
            turnLeft -= turn;
            speed += Math.max(-acceleration, Math.min(acceleration, wantedSpeed - speed));
            place = Geodesic.WGS84.Direct(place.lat2, place.lon2, place.azi2 + turn, speed);
            GeodesicData seen = place;
            for (int axis = 0; axis < 2; axis++) {
                drift[axis] = memory * drift[axis] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
                seen = Geodesic.WGS84.Direct(
                        seen.lat2, seen.lon2, 90 * axis, halfError * (drift[axis] + random.nextGaussian()));
            }
            if (second == nextFix) {
                fixes.add(Fix.of(Instant.EPOCH.plusSeconds(second), seen.lat2, seen.lon2));
                nextFix += random.nextInt(shortestInterval, longestInterval + 1);
            }
        }
        return fixes;
    }
}
