/**
 * The road that every row takes: the estimator's interface, the fleet of keys, and a pass over a whole series. It is
 * the one internal package that the other modules may use.
 */
@NullMarked
package dev.kalmia.internal.road;

import org.jspecify.annotations.NullMarked;
