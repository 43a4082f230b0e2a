/** The comparison with other libraries, and measurements of accuracy. */
@NullMarked
package dev.kalmia.bench;

import org.jspecify.annotations.NullMarked;
