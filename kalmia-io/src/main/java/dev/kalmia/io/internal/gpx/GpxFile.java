package dev.kalmia.io.internal.gpx;

import dev.kalmia.io.internal.source.Source;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A GPX file and how it was read, so that it can be copied with new positions.
 *
 * @param encoding the one that the user named, if any
 * @param ofRoutes whether its rows are the points of routes, since no track has a time
 */
public record GpxFile(Source source, @Nullable Charset encoding, boolean ofRoutes) {}
