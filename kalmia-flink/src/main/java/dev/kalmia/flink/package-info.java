/** One Kalman filter for each key of a Flink stream, in event time. Start at {@link dev.kalmia.flink.KeyedFilter}. */
@NullMarked
package dev.kalmia.flink;

import org.jspecify.annotations.NullMarked;
