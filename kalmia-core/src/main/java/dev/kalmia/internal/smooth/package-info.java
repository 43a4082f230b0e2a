/** The backward pass: the smoother, and the likelihood's gradient. */
@NullMarked
package dev.kalmia.internal.smooth;

import org.jspecify.annotations.NullMarked;
