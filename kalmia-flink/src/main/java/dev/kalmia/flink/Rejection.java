package dev.kalmia.flink;

import dev.kalmia.flink.internal.types.RecordType;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * A reading that was not applied, and changed nothing. Immutable.
 *
 * @param reading as much as could be read: an absent key is empty, and an absent time is {@link Long#MIN_VALUE}
 * @param verdict {@link Verdict#LATE} or {@link Verdict#UNUSABLE}
 * @param reason a sentence for a person; its wording may change
 */
@TypeInfo(RecordType.Factory.class)
public record Rejection(Reading reading, Verdict verdict, String reason) {}
