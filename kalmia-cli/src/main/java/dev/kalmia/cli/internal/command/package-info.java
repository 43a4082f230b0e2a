/** One class for each command, and the reading of its options into a job. */
@NullMarked
package dev.kalmia.cli.internal.command;

import org.jspecify.annotations.NullMarked;
