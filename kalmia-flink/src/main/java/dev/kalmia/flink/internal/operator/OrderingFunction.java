package dev.kalmia.flink.internal.operator;

import dev.kalmia.flink.Rejection;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.flink.internal.types.KeyStateSerializer;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.DoublePrimitiveArraySerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Holds each key's readings in a {@link Backlog} until the watermark reaches their time. */
@SuppressWarnings("NullAway.Init") // Flink calls open() first
public abstract class OrderingFunction<O> extends KeyedProcessFunction<String, Reading, O> {
    private static final long serialVersionUID = 1L;

    private final int valueCount;
    private final int inputCount;
    private final String layout;
    private transient ValueState<KeyState> state;
    private transient Backlog backlog;
    private transient Backlog.Pages pages;
    private transient Counter late;
    protected transient MetricGroup metrics;

    /** The open pages have a map of their own, by time alone, which is all that the first savepoints have. */
    private record Maps(MapState<Long, double[]> open, MapState<String, double[]> others) implements Backlog.Pages {
        @Override
        public double @Nullable [] get(long time, int page) throws Exception {
            return page == Backlog.OPEN_PAGE ? open.get(time) : others.get(time + "/" + page);
        }

        @Override
        public void put(long time, int page, double[] numbers) throws Exception {
            if (page == Backlog.OPEN_PAGE) {
                open.put(time, numbers);
            } else {
                others.put(time + "/" + page, numbers);
            }
        }

        @Override
        public void remove(long time, int page) throws Exception {
            if (page == Backlog.OPEN_PAGE) {
                open.remove(time);
            } else {
                others.remove(time + "/" + page);
            }
        }
    }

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
        backlog = new Backlog(valueCount, inputCount);
        pages = new Maps(
                getRuntimeContext()
                        .getMapState(new MapStateDescriptor<>(
                                "overflow", LongSerializer.INSTANCE, DoublePrimitiveArraySerializer.INSTANCE)),
                getRuntimeContext()
                        .getMapState(new MapStateDescriptor<>(
                                "pages", StringSerializer.INSTANCE, DoublePrimitiveArraySerializer.INSTANCE)));
        metrics = getRuntimeContext().getMetricGroup().addGroup("kalmia");
        late = metrics.counter("late");
    }

    @Override
    public final void processElement(Reading reading, Context context, Collector<O> out) throws Exception {
        String lateness = Backlog.lateness(reading, context.timerService().currentWatermark());
        if (lateness != null) {
            rejectAsLate(reading, lateness, context);
            return;
        }
        KeyState key = Objects.requireNonNullElseGet(state.value(), KeyState::new);
        backlog.add(key, reading, pages);
        state.update(key);
        context.timerService().registerEventTimeTimer(reading.time());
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
        backlog.release(
                context.getCurrentKey(),
                key,
                timestamp,
                pages,
                (reading, y, u) -> release(key, reading, y, u, context, out));
        afterTimer(key, timestamp, context);
        if (key.isEmpty()) {
            state.clear();
        } else {
            state.update(key);
        }
    }
}
