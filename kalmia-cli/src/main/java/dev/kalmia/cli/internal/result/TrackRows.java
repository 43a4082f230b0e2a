package dev.kalmia.cli.internal.result;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.io.internal.gpx.GpxFile;
import dev.kalmia.io.internal.gpx.GpxWriter;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.io.internal.track.GeoJsonWriter;
import dev.kalmia.io.internal.track.TrackWriter;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes GPX or GeoJSON, with a track for each key in time order. GPX from GPX is the input with its points moved. */
final class TrackRows implements RowWriter {
    private record Placed(String key, Time time, double latitude, double longitude) {}

    private final boolean asGeoJson;
    private final @Nullable GpxFile original;
    private final Optional<TimeColumn> time;
    private final ResultLayout cells;
    private final OutputStream out;
    private final List<Placed> points = new ArrayList<>();

    TrackRows(Input input, Roles roles, ResultLayout cells, OutputStream out) {
        this.cells = cells;
        this.out = out;
        time = roles.time();
        asGeoJson = input.job().writesGeoJson();
        original = asGeoJson || input.job().task() == Job.Task.FORECAST
                ? null
                : roles.table().gpx().orElse(null);
        if (original != null && original.source().isLive()) {
            throw new KalmiaException("GPX is rewritten from a file; name the file in place of -");
        }
        if (!asGeoJson && original == null && !roles.hasDates()) {
            throw new KalmiaException("GPX needs dates, and " + roles.table().name()
                    + " has none; name their column with --time, or write CSV");
        }
    }

    @Override
    public void write(ResultRow row) {
        double[] at = row.cells[0];
        points.add(new Placed(
                row.key == null ? "" : row.key, row.time, rounded(at[cells.signal]), rounded(at[cells.signal + 2])));
    }

    /** Nine decimals are a tenth of a millimetre, and what other GPX writers give. */
    private static double rounded(double degrees) {
        return Math.rint(degrees * 1e9) / 1e9;
    }

    @Override
    public void finish() {
        if (original != null) {
            GpxWriter.rewrite(
                    original,
                    points.stream().mapToDouble(Placed::latitude).toArray(),
                    points.stream().mapToDouble(Placed::longitude).toArray(),
                    out);
            return;
        }
        Map<String, List<Placed>> tracks = new LinkedHashMap<>();
        points.forEach(point ->
                tracks.computeIfAbsent(point.key, key -> new ArrayList<>()).add(point));
        TrackWriter writer = asGeoJson ? new GeoJsonWriter(out) : new GpxWriter(out);
        tracks.forEach((key, track) -> writer.track(
                key,
                track.stream()
                        .filter(point -> Double.isFinite(point.latitude + point.longitude))
                        .sorted(Comparator.comparing(Placed::time))
                        .map(point -> new TrackWriter.Position(
                                time.map(column -> column.iso(point.time)).orElse(""), point.latitude, point.longitude))
                        .toList()));
        writer.finish();
    }
}
