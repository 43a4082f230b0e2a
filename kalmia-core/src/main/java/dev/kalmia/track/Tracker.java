package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.ReadingFleet;
import dev.kalmia.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One filter for each key, fed timestamped readings from one or more sensors. Times are whole ticks, and stay integers
 * until they are subtracted. Not thread-safe: give each thread its own tracker and its own keys.
 *
 * <pre>{@code
 * Tracker tracker = Tracker.builder(model).ticksPerUnit(1000).gate(Gate.at(0.999)).build();
 * for (Outcome outcome : tracker.offer(Reading.of("pump 7", millis, 20.4))) {
 *     ...
 * }
 * }</pre>
 */
public final class Tracker implements Resumable {
    private final ReadingFleet<Outcome> readings;

    private Tracker(Builder builder) {
        readings = new ReadingFleet<>(
                Estimators.of(builder.model), builder.ticksPerUnit, builder.gate, builder.maxDelay, Tracker::outcome);
    }

    /** Starts a tracker for a model. */
    public static Builder builder(Model model) {
        return new Builder(model);
    }

    /**
     * Takes a reading, and returns the outcomes that it settles, in time order. Without a maximum delay that is its own
     * alone. With one, a reading waits until another arrives that is at least that much newer. Each reading gets exactly
     * one outcome, and a late or unusable one throws nothing.
     */
    public List<Outcome> offer(Reading reading) {
        return readings.offer(reading);
    }

    /** Applies all the readings that are waiting, as at the end of a stream, and returns their outcomes. */
    public List<Outcome> flush() {
        return readings.flush();
    }

    /** Returns a key's state at the last of its readings that was applied, if there is one. */
    public Optional<Estimate> state(String key) {
        return readings.filter(key).map(Filter::snapshot);
    }

    /**
     * Returns the state predicted for a key, if it is known, and changes nothing.
     *
     * @param key the object
     * @param time in ticks, not before the key's last reading
     * @param inputs the model's inputs at that time
     */
    public Optional<Estimate> predict(String key, long time, double... inputs) {
        return readings.predict(key, time, inputs).map(Filter::snapshot);
    }

    /** Returns a read-only view of the keys that have a state. */
    public Set<String> keys() {
        return readings.fleet().keys();
    }

    /** Forgets a key's state, so that its next reading starts from the prior. */
    public void remove(String key) {
        readings.fleet().remove(key);
    }

    /** Forgets every key whose last reading was before a time in ticks. */
    public void removeIdleSince(long time) {
        readings.fleet().removeIdleSince(time);
    }

    @Override
    public void saveState(OutputStream out) throws IOException {
        readings.save(out);
    }

    @Override
    public void restoreState(InputStream in) throws IOException {
        readings.restore(in);
    }

    private static Outcome outcome(Reading reading, Verdict verdict, @Nullable Filter filter, String problem) {
        return filter == null
                ? new Outcome(reading, verdict, problem)
                : new Outcome(reading, verdict, filter.snapshot(), filter.signal(), problem);
    }

    /** Gathers a tracker's settings. Not thread-safe. */
    public static final class Builder {
        private final Model model;
        private double ticksPerUnit;
        private Gate gate = Gate.off();
        private long maxDelay = ReadingFleet.NO_REORDERING;

        private Builder(Model model) {
            this.model = model;
        }

        /**
         * Sets the ticks in the model's unit of time: 1000 for milliseconds and a model in seconds. A continuous model
         * needs this. For a discrete one the unit is its step, and without this it takes one step a reading.
         */
        public Builder ticksPerUnit(double ticks) {
            if (!(ticks > 0 && ticks < Double.POSITIVE_INFINITY)) {
                throw new KalmiaException("ticksPerUnit must be a positive number, but is " + ticks);
            }
            ticksPerUnit = ticks;
            return this;
        }

        /** Sets the gate for outliers, which is otherwise off. */
        public Builder gate(Gate gate) {
            this.gate = gate;
            return this;
        }

        /**
         * Puts readings in time order that arrive up to this many ticks behind the newest of any key; a later one is
         * late. Without this nothing waits, and a reading is late only if it is older than the last of its own key.
         */
        public Builder maxDelay(long ticks) {
            if (ticks < 0) {
                throw new KalmiaException("maxDelay must be 0 or more, but is " + ticks);
            }
            maxDelay = ticks;
            return this;
        }

        /** Returns a tracker with no keys. */
        public Tracker build() {
            return new Tracker(this);
        }
    }
}
