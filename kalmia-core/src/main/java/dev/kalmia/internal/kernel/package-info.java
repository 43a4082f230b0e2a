/** The covariance form: as loops, and compiled for a model's structure. */
@NullMarked
package dev.kalmia.internal.kernel;

import org.jspecify.annotations.NullMarked;
