package dev.kalmia.cli.internal.report;

import java.util.ArrayList;
import java.util.List;

/** A map of every object's track, with a list from which to pick one. */
public final class TrackSection {
    private static final int MOST_TRACKS = 1000;
    private static final int DETAILED_TRACKS = 32;
    private static final int LESSER_CAPACITY = 1024;
    private static final int FEWEST_ROWS = 8;

    private final PlotAxis axis;
    private final List<TrackPlot> tracks = new ArrayList<>();
    private final TrackPlot undrawn = new TrackPlot("", 0);
    private long keys;

    TrackSection(PlotAxis axis) {
        this.axis = axis;
    }

    /** Starts a key's track; the key is empty where the data has none. */
    public TrackPlot track(String key) {
        if (++keys > MOST_TRACKS) {
            return undrawn;
        }
        TrackPlot track = new TrackPlot(key, keys <= DETAILED_TRACKS ? Trace.FULL_SIZE : LESSER_CAPACITY);
        tracks.add(track);
        return track;
    }

    void write(Page page) {
        long fixes = undrawn.fixes();
        long outliers = undrawn.outliers();
        double distance = 0;
        for (TrackPlot track : tracks) {
            fixes += track.fixes();
            outliers += track.outliers();
            distance += track.distance();
        }
        page.open("div", "tiles");
        if (keys > 1) {
            tile(page, Digits.count(keys), "tracks");
        }
        tile(page, Digits.count(fixes), "fixes");
        tile(page, Digits.count(outliers), "left out");
        if (keys <= MOST_TRACKS) {
            tile(page, Digits.shown(distance / 1000, 3) + " km", "along the estimated path" + (keys > 1 ? "s" : ""));
        }
        page.close("div").open("div", "card");
        String caption = keys > MOST_TRACKS ? "The first " + Digits.count(MOST_TRACKS) + " are drawn" : "";
        Json json = page.figure("tracks", "map", keys > 1 ? "Tracks" : "Track", caption);
        json.member(axis).openList("tracks");
        // Each track gets its share of the rows of a few plots, and none loses its outline.
        double share = Math.min(1, 2.0 * page.rowsPerPlot() / Math.max(1, fixes - undrawn.fixes()));
        for (TrackPlot track : tracks) {
            int floor = Math.max(FEWEST_ROWS, page.rowsPerPlot() / tracks.size());
            track.write(json, Math.max(floor, (int) Math.ceil(share * track.fixes())));
        }
        json.closeList().close();
        page.close("div");
    }

    private static void tile(Page page, String value, String label) {
        page.open("p", "").element("strong", "", value).text(label).close("p");
    }
}
