/** The functions that run in the task managers. */
@NullMarked
package dev.kalmia.flink.internal.operator;

import org.jspecify.annotations.NullMarked;
