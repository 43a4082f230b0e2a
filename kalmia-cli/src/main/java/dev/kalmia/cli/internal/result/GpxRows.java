package dev.kalmia.cli.internal.result;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.io.internal.gpx.GpxWriter;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.time.Time;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes tracks as GPX: the input again with its points moved, or else a track for each key in time order. */
final class GpxRows implements RowWriter {
    private record Placed(String key, Time time, double latitude, double longitude) {}

    private final @Nullable Source original;
    private final ResultLayout cells;
    private final OutputStream out;
    private final List<Placed> points = new ArrayList<>();

    GpxRows(Input input, Roles roles, ResultLayout cells, OutputStream out) {
        this.cells = cells;
        this.out = out;
        original = roles.table().isGpx() && input.job().task() != Job.Task.FORECAST ? input.source() : null;
        if (original != null && original.isLive()) {
            throw new KalmiaException("GPX is rewritten from a file; name the file in place of -");
        }
        if (original == null && !roles.hasDates()) {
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
        GpxWriter gpx = new GpxWriter(out);
        tracks.forEach((key, track) -> {
            gpx.track(key);
            track.sort(Comparator.comparing(Placed::time));
            track.forEach(point -> gpx.point(point.time.toInstant(), point.latitude, point.longitude));
        });
        gpx.finish();
    }
}
