package dev.kalmia.flink.internal.operator;

import dev.kalmia.flink.Rejection;
import dev.kalmia.flink.internal.types.RecordType;
import org.apache.flink.util.OutputTag;

/** The side outputs. */
public final class Rejections {
    public static final OutputTag<Rejection> LATE = new OutputTag<>("kalmia-late", new RecordType<>(Rejection.class));
    public static final OutputTag<Rejection> UNUSABLE =
            new OutputTag<>("kalmia-unusable", new RecordType<>(Rejection.class));

    private Rejections() {}
}
