package dev.kalmia.flink;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.internal.operator.FilterFunction;
import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.flink.internal.operator.Intake;
import dev.kalmia.flink.internal.operator.KeyRunner;
import dev.kalmia.flink.internal.operator.Rejections;
import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import java.time.Duration;
import java.util.Objects;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * Adds one filter for each key to a stream that has timestamps and watermarks. A key's readings wait for the watermark,
 * and are then applied in time order as a {@link dev.kalmia.track.Tracker} would apply them. Immutable.
 *
 * <pre>{@code
 * FilteredStream<KeyEstimate> filtered = KeyedFilter.of(model)
 *         .withTimeUnit(Duration.ofSeconds(1))
 *         .withGate(Gate.at(0.999))
 *         .apply(samples, Sample::pump, sample -> new double[] {sample.pressure()});
 * }</pre>
 *
 * @param <E> the estimate that each reading gives
 */
public final class KeyedFilter<E> {
    private static final String USUAL_UID = "kalmia";

    private final FilterSpec<E> spec;
    private final long idleMillis;
    private final String uid;

    private KeyedFilter(FilterSpec<E> spec, long idleMillis, String uid) {
        this.spec = spec;
        this.idleMillis = idleMillis;
        this.uid = uid;
    }

    /** Returns a filter with no gate and no expiry. {@link dev.kalmia.io.ModelFile} reads a model from a file. */
    public static KeyedFilter<KeyEstimate> of(Model model) {
        return new KeyedFilter<>(FilterSpec.of(model), KeyRunner.NO_EXPIRY, USUAL_UID);
    }

    /**
     * Returns a filter of positions on the Earth, with a gate at 0.9999 and no expiry. A reading's values are its
     * latitude and longitude in degrees. Its one input, if any is given, is its accuracy in metres or NaN.
     *
     * @param recipe {@code track}, {@code velocity} or {@code acceleration}, with every parameter given
     */
    public static KeyedFilter<KeyPosition> ofGps(Recipe recipe) {
        return new KeyedFilter<>(FilterSpec.ofTrack(recipe), KeyRunner.NO_EXPIRY, USUAL_UID);
    }

    /**
     * Returns this with the length of the model's unit of time. A continuous model needs one. For a discrete model it is
     * the step, and without it each reading is one step. Positions are always in seconds.
     */
    public KeyedFilter<E> withTimeUnit(Duration unit) {
        return new KeyedFilter<>(spec.withTimeUnit(unit), idleMillis, uid);
    }

    /** Returns this with a gate. An outlier is flagged, and its estimate is the prediction. */
    public KeyedFilter<E> withGate(Gate gate) {
        return new KeyedFilter<>(spec.withGate(Objects.requireNonNull(gate, "gate")), idleMillis, uid);
    }

    /** Returns this, but forgetting a key that has no reading for longer than a span of event time. */
    public KeyedFilter<E> withIdleExpiry(Duration idle) {
        return new KeyedFilter<>(spec, KeyRunner.idleMillis(idle), uid);
    }

    /**
     * Returns this with the name under which savepoints hold its state, which is otherwise {@code kalmia}. Each filter
     * of a job needs its own.
     */
    public KeyedFilter<E> withUid(String name) {
        if (name.isBlank()) {
            throw new KalmiaException("the uid is blank; give a name that no other operator of the job has");
        }
        return new KeyedFilter<>(spec, idleMillis, name);
    }

    /**
     * Adds the filter to a job. An event on which a function throws or returns null is unusable, and fails nothing.
     *
     * @param <T> the events
     * @param events a stream whose timestamps are the readings' times
     * @param key gives an event's key
     * @param values gives one value for each of the model's observations, with NaN for one that is absent
     */
    public <T> FilteredStream<E> apply(
            DataStream<T> events, KeySelector<T, String> key, MapFunction<T, double[]> values) {
        double[] inputs = spec.inputsIfNoneAreGiven();
        return apply(events, key, values, event -> inputs);
    }

    /**
     * Adds the filter to a job, for a model with inputs.
     *
     * @param <T> the events
     * @param events a stream whose timestamps are the readings' times
     * @param key gives an event's key
     * @param values gives one value for each of the model's observations, with NaN for one that is absent
     * @param inputs gives one value for each of the model's inputs
     */
    public <T> FilteredStream<E> apply(
            DataStream<T> events,
            KeySelector<T, String> key,
            MapFunction<T, double[]> values,
            MapFunction<T, double[]> inputs) {
        RecordType.registerCoreTypes();
        spec.start(); // what every task would refuse is refused here, before the job is sent
        SingleOutputStreamOperator<Reading> readings = new Intake<>(spec, key, values, inputs).chainTo(events, uid);
        SingleOutputStreamOperator<E> estimates = Intake.byKey(readings)
                .process(new FilterFunction<>(spec, idleMillis), new RecordType<>(spec.type()))
                .uid(uid)
                .name(uid);
        return new FilteredStream<>(
                estimates,
                estimates.getSideOutput(Rejections.LATE),
                readings.getSideOutput(Rejections.UNUSABLE).union(estimates.getSideOutput(Rejections.UNUSABLE)));
    }
}
