/** The track points of GPX files. */
@NullMarked
package dev.kalmia.io.internal.gpx;

import org.jspecify.annotations.NullMarked;
