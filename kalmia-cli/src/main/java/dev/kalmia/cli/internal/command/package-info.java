/** One class for each command. */
@NullMarked
package dev.kalmia.cli.internal.command;

import org.jspecify.annotations.NullMarked;
