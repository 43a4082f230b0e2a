/** Files of saved state. */
@NullMarked
package dev.kalmia.io.internal.state;

import org.jspecify.annotations.NullMarked;
