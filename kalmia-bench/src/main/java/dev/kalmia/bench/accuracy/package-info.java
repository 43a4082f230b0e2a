/** Errors of Kalmia and of the plain covariance form, against 200 digits. */
@NullMarked
package dev.kalmia.bench.accuracy;

import org.jspecify.annotations.NullMarked;
