package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.track.Fleet;
import dev.kalmia.internal.track.GpsFilter;
import dev.kalmia.internal.track.KeyStepper;
import dev.kalmia.internal.track.PlaneModel;
import dev.kalmia.internal.track.Position;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A {@link Tracker} for the live fixes of many objects, made by {@link Gps#tracker()}. Not thread-safe. */
public final class GpsTracker implements Resumable {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final GpsFilter filter;
    private final KeyStepper stepper;
    private final Fleet<Located> fleet;

    /**
     * The estimate for one fix of one object.
     *
     * @param key the object
     * @param estimate the estimate, with the fix and what became of it
     */
    public record Located(String key, GpsEstimate estimate) {}

    GpsTracker(PlaneModel model, Gate gate) {
        this(model, gate, Fleet.NO_REORDERING);
    }

    GpsTracker(PlaneModel model, Gate gate, Duration maxDelay) {
        this(model, gate, nanos(maxDelay));
    }

    private GpsTracker(PlaneModel model, Gate gate, long maxDelay) {
        filter = new GpsFilter(model, gate);
        stepper = filter.stepper(NANOS_PER_SECOND);
        fleet = new Fleet<>(
                stepper, maxDelay, model.describe(), (reading, verdict, problem) -> locate(reading, verdict));
    }

    /** Takes a fix, and returns the estimates that it settles, as {@link Tracker#offer} does. */
    public List<Located> offer(String key, Fix fix) {
        return fleet.offer(Reading.of(key, nanos(fix.time()), fix.latitude(), fix.longitude())
                .withInputs(fix.accuracy().orElse(Double.NaN)));
    }

    /** Applies all the fixes that are waiting, and returns their estimates. */
    public List<Located> flush() {
        return fleet.flush();
    }

    /** Returns where a known object will be at a time not before its last fix, and changes nothing. */
    public Optional<GpsEstimate> predict(String key, Instant time) {
        if (!fleet.open(key)) {
            return Optional.empty();
        }
        stepper.coast(nanos(time), new double[] {Double.NaN});
        return Optional.of(new GpsEstimate(Fix.missing(time), Verdict.USED, filter.motion()));
    }

    /** Returns a read-only view of the keys that have a state. */
    public Set<String> keys() {
        return fleet.keys();
    }

    /** Forgets an object. */
    public void remove(String key) {
        fleet.remove(key);
    }

    /** Forgets every object whose last fix was before a time. */
    public void removeIdleSince(Instant time) {
        fleet.removeIdleSince(nanos(time));
    }

    @Override
    public void saveState(OutputStream out) throws IOException {
        fleet.save().write(out);
    }

    @Override
    public void restoreState(InputStream in) throws IOException {
        fleet.restore(in);
    }

    private Located locate(Reading reading, Verdict verdict) {
        Instant time = Instant.ofEpochSecond(0, reading.time());
        Fix fix = Double.isNaN(reading.value(0)) ? Fix.missing(time) : Fix.of(time, reading.value(0), reading.value(1));
        fix = Double.isNaN(reading.input(0)) ? fix : fix.withAccuracy(reading.input(0));
        Position motion = verdict.hasEstimate() ? filter.motion() : Position.UNKNOWN;
        return new Located(reading.key(), new GpsEstimate(fix, verdict, motion));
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
