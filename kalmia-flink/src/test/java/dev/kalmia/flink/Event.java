package dev.kalmia.flink;

import dev.kalmia.track.Reading;

/** A user's own type, which Flink carries as a POJO. Any of its parts may be null. */
@SuppressWarnings("ArrayRecordComponent")
public record Event(String key, long time, double[] values, double[] inputs) {
    static Event of(String key, long time, double... values) {
        return new Event(key, time, values, new double[0]);
    }

    Event withInputs(double... others) {
        return new Event(key, time, values, others);
    }

    Reading reading() {
        return Reading.of(key, time, values).withInputs(inputs);
    }
}
