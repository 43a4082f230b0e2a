/** The components that recipes are made of. Not API. */
@NullMarked
package dev.kalmia.internal.recipe;

import org.jspecify.annotations.NullMarked;
