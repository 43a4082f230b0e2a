/** Not API. */
@NullMarked
package dev.kalmia.flink.internal;

import org.jspecify.annotations.NullMarked;
