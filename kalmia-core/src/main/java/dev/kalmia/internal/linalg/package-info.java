/** Dense linear algebra on flat, row-major arrays. Not API. */
@NullMarked
package dev.kalmia.internal.linalg;

import org.jspecify.annotations.NullMarked;
