/** The commands' path for latitude and longitude. */
@NullMarked
package dev.kalmia.cli.internal.track;

import org.jspecify.annotations.NullMarked;
