package dev.kalmia.internal.road;

import dev.kalmia.track.Reading;

/** A {@link Reading} on the road. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record TickRow(Reading reading, double[] y, double[] u) implements Row<Long> {
    public static TickRow of(Reading reading) {
        TickRow row = new TickRow(reading, new double[reading.valueCount()], new double[reading.inputCount()]);
        for (int i = 0; i < row.y.length; i++) {
            row.y[i] = reading.value(i);
        }
        for (int i = 0; i < row.u.length; i++) {
            row.u[i] = reading.input(i);
        }
        return row;
    }

    @Override
    public String key() {
        return reading.key();
    }

    @Override
    public Long time() {
        return reading.time();
    }

    @Override
    public double[] observations(int lane) {
        return y;
    }

    @Override
    public double[] inputs(int lane) {
        return u;
    }
}
