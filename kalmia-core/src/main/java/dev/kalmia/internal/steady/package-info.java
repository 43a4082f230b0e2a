/** The Riccati equation and its kin, in double-double arithmetic where digits are at stake. Not API. */
@NullMarked
package dev.kalmia.internal.steady;

import org.jspecify.annotations.NullMarked;
