/** The streams that a command talks through. */
@NullMarked
package dev.kalmia.cli.internal.call;

import org.jspecify.annotations.NullMarked;
