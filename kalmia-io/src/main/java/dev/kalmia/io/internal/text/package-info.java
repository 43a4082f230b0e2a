/** Numbers and dates as people spell them, one cell at a time. */
@NullMarked
package dev.kalmia.io.internal.text;

import org.jspecify.annotations.NullMarked;
