package dev.kalmia.flink.internal.operator;

import dev.kalmia.flink.Rejection;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.flink.internal.types.KeyStateSerializer;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.util.Arrays;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.DoublePrimitiveArraySerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Holds each key's readings until the watermark reaches their time. Flink fires timers in time order, so one timer for
 * each time does the sorting. A few readings wait in the key's own entry and the rest in a map, so a reading costs the
 * same however many others wait.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first
public abstract class OrderingFunction<O> extends KeyedProcessFunction<String, Reading, O> {
    private static final long serialVersionUID = 1L;

    private final int valueCount;
    private final int inputCount;

    private final String layout;
    private transient ValueState<KeyState> state;

    /** For each time, the values and inputs of the readings that found no room, end to end in their order of arrival. */
    private transient MapState<Long, double[]> overflow;

    private transient double[] numbers;
    private transient double[] values;
    private transient double[] inputs;
    private transient Counter late;
    protected transient MetricGroup metrics;

    protected OrderingFunction(FilterSpec<?> spec) {
        Estimator estimator = spec.estimator();
        valueCount = estimator.observations().size();
        inputCount = estimator.inputs().size();
        layout = estimator.layout();
    }

    /** Takes a key's next reading in time order. The arrays hold its numbers until the next call. */
    protected abstract void release(
            KeyState key, Reading reading, double[] y, double[] u, Context context, Collector<O> out);

    /** Comes after the readings of a timer's time, of which there may be none. */
    protected void afterTimer(KeyState key, long timestamp, Context context) {}

    @Override
    public void open(OpenContext context) {
        state = getRuntimeContext().getState(new ValueStateDescriptor<>("filter", new KeyStateSerializer(layout)));
        numbers = new double[valueCount + inputCount];
        overflow = getRuntimeContext()
                .getMapState(new MapStateDescriptor<>(
                        "overflow", LongSerializer.INSTANCE, DoublePrimitiveArraySerializer.INSTANCE));
        values = new double[valueCount];
        inputs = new double[inputCount];
        metrics = getRuntimeContext().getMetricGroup().addGroup("kalmia");
        late = metrics.counter("late");
    }

    @Override
    public final void processElement(Reading reading, Context context, Collector<O> out) throws Exception {
        long watermark = context.timerService().currentWatermark();
        if (reading.time() <= watermark) {
            rejectAsLate(
                    reading, "its time, " + reading.time() + ", is not after the watermark, " + watermark, context);
            return;
        }
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = i < valueCount ? reading.value(i) : reading.input(i - valueCount);
        }
        KeyState key = Objects.requireNonNullElseGet(state.value(), KeyState::new);
        // A reading must not overtake an earlier one of the same time that is in the overflow.
        if (reading.time() <= key.overflowUntil || !key.waiting.offer(reading.time(), numbers)) {
            addToOverflow(reading.time());
            key.overflowUntil = Math.max(key.overflowUntil, reading.time());
        }
        state.update(key);
        context.timerService().registerEventTimeTimer(reading.time());
    }

    private void addToOverflow(Long time) throws Exception {
        double[] earlier = Objects.requireNonNullElse(overflow.get(time), new double[0]);
        double[] all = Arrays.copyOf(earlier, earlier.length + numbers.length);
        System.arraycopy(numbers, 0, all, earlier.length, numbers.length);
        overflow.put(time, all);
    }

    protected final void rejectAsLate(Reading reading, String reason, Context context) {
        late.inc();
        context.output(Rejections.LATE, new Rejection(reading, Verdict.LATE, reason));
    }

    @Override
    public final void onTimer(long timestamp, OnTimerContext context, Collector<O> out) throws Exception {
        KeyState key = state.value();
        if (key == null) {
            return;
        }
        while (key.waiting.take(timestamp, numbers)) {
            release(key, timestamp, numbers, 0, context, out);
        }
        double[] more = timestamp <= key.overflowUntil ? overflow.get(timestamp) : null;
        if (more != null) {
            overflow.remove(timestamp);
            for (int at = 0; at < more.length; at += numbers.length) {
                release(key, timestamp, more, at, context, out);
            }
        }
        if (timestamp >= key.overflowUntil) {
            key.overflowUntil = KeyState.NEVER;
        }
        afterTimer(key, timestamp, context);
        if (key.isEmpty()) {
            state.clear();
        } else {
            state.update(key);
        }
    }

    private void release(KeyState key, long time, double[] source, int at, Context context, Collector<O> out) {
        System.arraycopy(source, at, values, 0, valueCount);
        System.arraycopy(source, at + valueCount, inputs, 0, inputCount);
        Reading reading = Reading.of(context.getCurrentKey(), time, values);
        release(key, inputCount == 0 ? reading : reading.withInputs(inputs), values, inputs, context, out);
    }
}
