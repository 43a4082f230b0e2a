/** The estimators of a linear model: the Kalman filter, and the filter of fixed gain. */
@NullMarked
package dev.kalmia.internal.linear;

import org.jspecify.annotations.NullMarked;
