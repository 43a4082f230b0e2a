package dev.kalmia.flink.internal.operator;

import dev.kalmia.flink.Rejection;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.util.Arrays;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.DoublePrimitiveArraySerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Holds each key's readings until the watermark reaches their time. Flink fires timers in time order, so one timer for
 * each time does the sorting, and a reading costs the same however many others wait.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first
public abstract class OrderingFunction<O> extends KeyedProcessFunction<String, Reading, O> {
    private static final long serialVersionUID = 1L;

    private final int valueCount;
    private final int inputCount;

    /** For each time, the values and inputs of its readings, end to end in their order of arrival. */
    private transient MapState<Long, double[]> waiting;

    private transient double[] values;
    private transient double[] inputs;
    private transient Counter late;
    protected transient MetricGroup metrics;

    protected OrderingFunction(Plan<?> plan) {
        valueCount = plan.valueCount();
        inputCount = plan.inputCount();
    }

    /** Takes a key's next reading in time order. The arrays hold its numbers until the next call. */
    protected abstract void release(Reading reading, double[] y, double[] u, Context context, Collector<O> out)
            throws Exception;

    @Override
    public void open(OpenContext context) {
        waiting = getRuntimeContext()
                .getMapState(new MapStateDescriptor<>(
                        "waiting", LongSerializer.INSTANCE, DoublePrimitiveArraySerializer.INSTANCE));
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
        Long time = reading.time();
        double[] earlier = waiting.get(time);
        int at = earlier == null ? 0 : earlier.length;
        int width = valueCount + inputCount;
        double[] numbers = earlier == null ? new double[width] : Arrays.copyOf(earlier, at + width);
        for (int i = 0; i < width; i++) {
            numbers[at + i] = i < valueCount ? reading.value(i) : reading.input(i - valueCount);
        }
        waiting.put(time, numbers);
        if (earlier == null) {
            context.timerService().registerEventTimeTimer(reading.time());
        }
    }

    protected final void rejectAsLate(Reading reading, String reason, Context context) {
        late.inc();
        context.output(Rejections.LATE, new Rejection(reading, Verdict.LATE, reason));
    }

    @Override
    public void onTimer(long timestamp, OnTimerContext context, Collector<O> out) throws Exception {
        releaseAll(timestamp, context, out);
    }

    /** Releases the readings of one time. A timer that a subclass set may have none. */
    protected final void releaseAll(long timestamp, Context context, Collector<O> out) throws Exception {
        Long time = timestamp;
        double[] numbers = waiting.get(time);
        if (numbers == null) {
            return;
        }
        waiting.remove(time);
        for (int at = 0; at < numbers.length; at += valueCount + inputCount) {
            System.arraycopy(numbers, at, values, 0, valueCount);
            System.arraycopy(numbers, at + valueCount, inputs, 0, inputCount);
            Reading reading = Reading.of(context.getCurrentKey(), timestamp, values);
            release(inputCount == 0 ? reading : reading.withInputs(inputs), values, inputs, context, out);
        }
    }
}
