/** Kalman filtering for the JVM. Start from {@link dev.kalmia.model.Model}. */
@NullMarked
package dev.kalmia;

import org.jspecify.annotations.NullMarked;
