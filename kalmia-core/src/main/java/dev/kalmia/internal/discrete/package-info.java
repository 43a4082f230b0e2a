/** Exact discretisation of continuous models, in closed form where there is one. */
@NullMarked
package dev.kalmia.internal.discrete;

import org.jspecify.annotations.NullMarked;
