/** Filters: one row at a time, over a whole series, in information form, and in banks. */
@NullMarked
package dev.kalmia.filter;

import org.jspecify.annotations.NullMarked;
