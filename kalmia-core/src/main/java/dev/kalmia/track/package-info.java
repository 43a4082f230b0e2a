/** Tracking: many objects, uneven and late readings, outliers, and GPS. */
@NullMarked
package dev.kalmia.track;

import org.jspecify.annotations.NullMarked;
