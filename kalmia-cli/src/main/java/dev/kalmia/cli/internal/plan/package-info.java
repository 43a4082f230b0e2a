/** Settles the model of each series, by choosing and fitting where it is not given. */
@NullMarked
package dev.kalmia.cli.internal.plan;

import org.jspecify.annotations.NullMarked;
