/** Recipes, maximum likelihood, the choice of a model, and diagnostics. */
@NullMarked
package dev.kalmia.fit;

import org.jspecify.annotations.NullMarked;
