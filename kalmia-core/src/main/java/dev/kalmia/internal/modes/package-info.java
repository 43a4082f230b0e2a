/** The estimator of a model with modes: the interacting multiple model filter, and its smoother. */
@NullMarked
package dev.kalmia.internal.modes;

import org.jspecify.annotations.NullMarked;
