/** The square-root forms: factored covariances, and triangles of information. */
@NullMarked
package dev.kalmia.internal.factor;

import org.jspecify.annotations.NullMarked;
