/** The entry point of the kalmia command. */
@NullMarked
package dev.kalmia.cli;

import org.jspecify.annotations.NullMarked;
