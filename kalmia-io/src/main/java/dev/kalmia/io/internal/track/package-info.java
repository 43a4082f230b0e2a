/** The timed points of TCX, KML and NMEA files, and tracks as GeoJSON. */
@NullMarked
package dev.kalmia.io.internal.track;

import org.jspecify.annotations.NullMarked;
