/** The extended, iterated and unscented filters, and their smoothers. */
@NullMarked
package dev.kalmia.internal.nonlinear;

import org.jspecify.annotations.NullMarked;
