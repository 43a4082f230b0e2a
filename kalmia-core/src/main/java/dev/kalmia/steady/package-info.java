/** The filter that a constant model settles to, its fixed gain, and Wiener filters. */
@NullMarked
package dev.kalmia.steady;

import org.jspecify.annotations.NullMarked;
