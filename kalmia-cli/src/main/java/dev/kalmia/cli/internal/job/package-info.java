/** What a run will do, as it was read once from the options. */
@NullMarked
package dev.kalmia.cli.internal.job;

import org.jspecify.annotations.NullMarked;
