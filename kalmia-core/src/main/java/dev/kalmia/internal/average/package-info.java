/** Forecasts that are the average of several models'. */
@NullMarked
package dev.kalmia.internal.average;

import org.jspecify.annotations.NullMarked;
