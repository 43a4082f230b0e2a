/** Serializers. Savepoints name the snapshot classes, so these must keep their names and their package. */
@NullMarked
package dev.kalmia.flink.internal.types;

import org.jspecify.annotations.NullMarked;
