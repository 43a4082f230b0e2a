/** Estimates that use later rows as well as earlier ones. */
@NullMarked
package dev.kalmia.smooth;

import org.jspecify.annotations.NullMarked;
