/** Gating, reordering, compact state and geodesy behind the trackers. */
@NullMarked
package dev.kalmia.internal.track;

import org.jspecify.annotations.NullMarked;
