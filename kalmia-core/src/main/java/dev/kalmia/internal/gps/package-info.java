/** The estimator of latitude and longitude, and the fitting of its parameters. */
@NullMarked
package dev.kalmia.internal.gps;

import org.jspecify.annotations.NullMarked;
