/** Lays out what a run gives: the table, the summary, the report and the fitted file. */
@NullMarked
package dev.kalmia.cli.internal.result;

import org.jspecify.annotations.NullMarked;
