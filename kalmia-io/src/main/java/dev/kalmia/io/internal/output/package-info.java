/** Results: CSV, and files that are replaced whole or not at all. */
@NullMarked
package dev.kalmia.io.internal.output;

import org.jspecify.annotations.NullMarked;
