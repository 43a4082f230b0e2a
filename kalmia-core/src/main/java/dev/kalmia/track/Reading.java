package dev.kalmia.track;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What was observed of one object at one instant. Immutable: the arrays given are copied. */
public final class Reading {
    private static final double[] NONE = {};

    private final String key;
    private final long time;
    private final double[] values;
    private final double[] inputs;

    private Reading(String key, long time, double[] values, double[] inputs) {
        this.key = Objects.requireNonNull(key, "key");
        this.time = time;
        this.values = values;
        this.inputs = inputs;
    }

    /**
     * Returns a reading.
     *
     * @param key the object
     * @param time in whole ticks of the caller's clock, such as milliseconds since 1970
     * @param values one for each of the model's observations, with NaN for one that is absent
     */
    public static Reading of(String key, long time, double... values) {
        return new Reading(key, time, values.clone(), NONE);
    }

    /** Returns this reading with the model's inputs, such as a control or the reading's own variance. */
    public Reading withInputs(double... inputs) {
        return new Reading(key, time, values, inputs.clone());
    }

    /** Returns the object's key. */
    public String key() {
        return key;
    }

    /** Returns the time in ticks. */
    public long time() {
        return time;
    }

    /** Returns the number of values. */
    public int valueCount() {
        return values.length;
    }

    /** Returns a value, or NaN if it is absent. */
    public double value(int index) {
        return values[index];
    }

    /** Returns the number of inputs. */
    public int inputCount() {
        return inputs.length;
    }

    /** Returns an input. */
    public double input(int index) {
        return inputs[index];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reading that
                && key.equals(that.key)
                && time == that.time
                && Arrays.equals(values, that.values)
                && Arrays.equals(inputs, that.inputs);
    }

    @Override
    public int hashCode() {
        return Objects.hash(key, time, Arrays.hashCode(values), Arrays.hashCode(inputs));
    }

    @Override
    public String toString() {
        return key + " at " + time + ": " + Arrays.toString(values)
                + (inputs.length == 0 ? "" : " with inputs " + Arrays.toString(inputs));
    }
}
