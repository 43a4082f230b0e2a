/** One row of filtering: its coefficients, the choice of form, and the running state. */
@NullMarked
package dev.kalmia.internal.engine;

import org.jspecify.annotations.NullMarked;
