package dev.kalmia.flink.internal.operator;

import dev.kalmia.KalmiaException;
import dev.kalmia.flink.Rejection;
import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import org.apache.flink.api.common.eventtime.TimestampAssigner;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.jobgraph.JobType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.streaming.api.operators.StreamingRuntimeContext;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Turns a user's events into readings of the right shape. It runs before the shuffle, where a null key would fail the
 * job, and so that only keys and numbers cross the network.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first
public final class Intake<T> extends ProcessFunction<T, Reading> {
    private static final long serialVersionUID = 1L;
    private static final double[] NOTHING = {};

    private final FilterSpec<?> spec;
    private final KeySelector<T, String> keyOf;
    private final MapFunction<T, double[]> valuesOf;
    private final MapFunction<T, double[]> inputsOf;
    private transient Estimator estimator;
    private transient Counter unusable;
    private transient boolean inBatch;
    private transient long arrivals;

    public Intake(
            FilterSpec<?> spec,
            KeySelector<T, String> keyOf,
            MapFunction<T, double[]> valuesOf,
            MapFunction<T, double[]> inputsOf) {
        if (keyOf instanceof RichFunction || valuesOf instanceof RichFunction || inputsOf instanceof RichFunction) {
            throw new KalmiaException(
                    "a rich function given to apply would never be opened; run it in a map before the filter");
        }
        this.spec = spec;
        this.keyOf = keyOf;
        this.valuesOf = valuesOf;
        this.inputsOf = inputsOf;
    }

    /** Runs at the events' own parallelism: a rebalance in between would reorder readings with equal times. */
    public SingleOutputStreamOperator<Reading> chainTo(DataStream<T> events, String uid) {
        SingleOutputStreamOperator<Reading> readings = events.process(this, new RecordType<>(Reading.class))
                .uid(uid + "-intake")
                .name(uid + "-intake");
        readings.getTransformation()
                .setParallelism(
                        events.getParallelism(), events.getTransformation().isParallelismConfigured());
        return readings;
    }

    public static KeyedStream<Reading, String> byKey(DataStream<Reading> readings) {
        return readings.keyBy(Reading::key, Types.STRING);
    }

    @Override
    public void open(OpenContext context) {
        estimator = spec.estimator();
        inBatch = getRuntimeContext() instanceof StreamingRuntimeContext task && task.getJobType() == JobType.BATCH;
        unusable = getRuntimeContext().getMetricGroup().addGroup("kalmia").counter("unusable");
    }

    @Override
    public void processElement(T event, Context context, Collector<Reading> out) {
        Long timestamp = context.timestamp();
        long time = timestamp == null ? TimestampAssigner.NO_TIMESTAMP : timestamp;
        String key = null;
        double[] values = null;
        double[] inputs = null;
        String flaw;
        try {
            key = keyOf.getKey(event);
            values = valuesOf.map(event);
            inputs = inputsOf.map(event);
            flaw = flaw(key, time, values, inputs);
        } catch (Exception failure) {
            // A restart would only meet the same event again.
            flaw = "it could not be read: " + failure;
        }
        Reading reading = Reading.of(key == null ? "" : key, time, values == null ? NOTHING : values);
        if (inputs != null && inputs.length > 0) {
            reading = reading.withInputs(inputs);
        }
        if (flaw == null) {
            if (inBatch && out instanceof TimestampedCollector<Reading> stamped) {
                // Batch execution sorts a key's records by timestamp, and not stably. A reading carries its own time,
                // so its place in the order of arrival can stand in.
                stamped.setAbsoluteTimestamp(arrivals++);
            }
            out.collect(reading);
        } else {
            unusable.inc();
            context.output(Rejections.UNUSABLE, new Rejection(reading, Verdict.UNUSABLE, flaw));
        }
    }

    private @Nullable String flaw(
            @Nullable String key, long time, double @Nullable [] values, double @Nullable [] inputs) {
        if (key == null) {
            return "its key is null";
        }
        if (values == null || inputs == null) {
            return "its " + (values == null ? "values" : "inputs") + " are null; give NaN for one that is absent";
        }
        if (time == TimestampAssigner.NO_TIMESTAMP) {
            return "it has no timestamp; give the stream a WatermarkStrategy with a timestamp assigner";
        }
        return estimator.check(values, inputs);
    }
}
