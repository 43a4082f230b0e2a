/** Lets a model carry what a recipe adds to its matrices, without knowing what that is. */
@NullMarked
package dev.kalmia.internal.origin;

import org.jspecify.annotations.NullMarked;
