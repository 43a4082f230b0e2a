/** The Flink operator beside one that only buffers and orders. */
@NullMarked
package dev.kalmia.bench.flink;

import org.jspecify.annotations.NullMarked;
