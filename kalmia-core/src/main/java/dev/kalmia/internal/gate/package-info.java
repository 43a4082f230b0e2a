/** Outliers, jumps and restarts, over any estimator. */
@NullMarked
package dev.kalmia.internal.gate;

import org.jspecify.annotations.NullMarked;
