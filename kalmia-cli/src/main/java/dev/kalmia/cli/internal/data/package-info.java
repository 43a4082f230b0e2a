/** Opens the data, and finds its columns and times. */
@NullMarked
package dev.kalmia.cli.internal.data;

import org.jspecify.annotations.NullMarked;
