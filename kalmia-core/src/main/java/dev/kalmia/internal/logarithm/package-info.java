/** Any model as one of the data's logarithm. */
@NullMarked
package dev.kalmia.internal.logarithm;

import org.jspecify.annotations.NullMarked;
