package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.gps.Position;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.ReadingFleet;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Tracker} for the live fixes of many objects, made by {@link Gps#tracker()}. Not thread-safe. */
public final class GpsTracker implements Resumable {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final ReadingFleet<Located> readings;

    /**
     * The estimate for one fix of one object.
     *
     * @param key the object
     * @param estimate the estimate, with the fix and what became of it
     */
    public record Located(String key, GpsEstimate estimate) {}

    GpsTracker(Estimator model, Gate gate) {
        this(model, gate, ReadingFleet.NO_REORDERING);
    }

    GpsTracker(Estimator model, Gate gate, Duration maxDelay) {
        this(model, gate, nanos(maxDelay));
    }

    private GpsTracker(Estimator model, Gate gate, long maxDelay) {
        readings = new ReadingFleet<>(
                model,
                NANOS_PER_SECOND,
                gate,
                maxDelay,
                (reading, verdict, filter, problem) -> locate(reading, verdict, filter));
    }

    /** Takes a fix, and returns the estimates that it settles, as {@link Tracker#offer} does. */
    public List<Located> offer(String key, Fix fix) {
        return readings.offer(Reading.of(key, nanos(fix.time()), fix.latitude(), fix.longitude())
                .withInputs(fix.accuracy().orElse(Double.NaN)));
    }

    /** Applies all the fixes that are waiting, and returns their estimates. */
    public List<Located> flush() {
        return readings.flush();
    }

    /** Returns where a known object will be at a time not before its last fix, and changes nothing. */
    public Optional<GpsEstimate> predict(String key, Instant time) {
        return readings.predict(key, nanos(time), new double[] {Double.NaN})
                .map(filter -> new GpsEstimate(Fix.missing(time), Verdict.USED, filter));
    }

    /** Returns a read-only view of the keys that have a state. */
    public Set<String> keys() {
        return readings.fleet().keys();
    }

    /** Forgets an object. */
    public void remove(String key) {
        readings.fleet().remove(key);
    }

    /** Forgets every object whose last fix was before a time. */
    public void removeIdleSince(Instant time) {
        readings.fleet().removeIdleSince(nanos(time));
    }

    @Override
    public void saveState(OutputStream out) throws IOException {
        readings.save(out);
    }

    @Override
    public void restoreState(InputStream in) throws IOException {
        readings.restore(in);
    }

    private static Located locate(Reading reading, Verdict verdict, @Nullable Filter filter) {
        Instant time = Instant.ofEpochSecond(0, reading.time());
        Fix fix = Double.isNaN(reading.value(0)) ? Fix.missing(time) : Fix.of(time, reading.value(0), reading.value(1));
        fix = Double.isNaN(reading.input(0)) ? fix : fix.withAccuracy(reading.input(0));

        return new Located(reading.key(), new GpsEstimate(fix, verdict, filter == null ? Position.UNKNOWN : filter));
    }

    private static long nanos(Instant time) {
        try {
            return Duration.between(Instant.EPOCH, time).toNanos();
        } catch (ArithmeticException overflow) {
            throw new KalmiaException("a live fix must be from the years 1678 to 2261, but is at " + time, overflow);
        }
    }

    private static long nanos(Duration maxDelay) {
        if (maxDelay.isNegative()) {
            throw new KalmiaException("maxDelay must be 0 or more, but is " + maxDelay);
        }
        return maxDelay.compareTo(Duration.ofNanos(Long.MAX_VALUE)) < 0 ? maxDelay.toNanos() : Long.MAX_VALUE;
    }
}
