package dev.kalmia.flink;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * What a {@link KeyedFilter} gives. Each event ends in exactly one of the three streams.
 *
 * @param <E> the estimate
 */
public final class FilteredStream<E> {
    private final SingleOutputStreamOperator<E> estimates;
    private final DataStream<Rejection> late;
    private final DataStream<Rejection> unusable;

    FilteredStream(
            SingleOutputStreamOperator<E> estimates, DataStream<Rejection> late, DataStream<Rejection> unusable) {
        this.estimates = estimates;
        this.late = late;
        this.unusable = unusable;
    }

    /**
     * Returns the estimates, outliers included: each key's in time order, stamped with their readings' times. Set the
     * filter's parallelism here.
     */
    public SingleOutputStreamOperator<E> estimates() {
        return estimates;
    }

    /** Returns the readings that came after the watermark had passed their time. */
    public DataStream<Rejection> late() {
        return late;
    }

    /** Returns the readings that the model cannot take. */
    public DataStream<Rejection> unusable() {
        return unusable;
    }
}
