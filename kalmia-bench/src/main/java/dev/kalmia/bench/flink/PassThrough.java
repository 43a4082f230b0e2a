package dev.kalmia.bench.flink;

import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.flink.internal.operator.OrderingFunction;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.track.Reading;
import org.apache.flink.util.Collector;

/** Buffers and orders with the filter's own code, then emits each reading as it is. It keeps nothing else of a key. */
final class PassThrough extends OrderingFunction<Reading> {
    private static final long serialVersionUID = 1L;

    PassThrough(FilterSpec<?> plan) {
        super(plan);
    }

    @Override
    protected void release(
            KeyState key, Reading reading, double[] y, double[] u, Context context, Collector<Reading> out) {
        out.collect(reading);
    }
}
