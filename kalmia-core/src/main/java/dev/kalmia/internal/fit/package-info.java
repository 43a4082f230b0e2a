/** The search for the maximum likelihood. Not API. */
@NullMarked
package dev.kalmia.internal.fit;

import org.jspecify.annotations.NullMarked;
