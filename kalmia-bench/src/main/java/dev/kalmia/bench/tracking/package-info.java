/** How well tracks are smoothed. */
@NullMarked
package dev.kalmia.bench.tracking;

import org.jspecify.annotations.NullMarked;
