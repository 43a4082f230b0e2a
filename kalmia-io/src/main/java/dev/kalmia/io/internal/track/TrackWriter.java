package dev.kalmia.io.internal.track;

import java.util.List;

/** Writes tracks, one after the other. */
public interface TrackWriter {
    /** An estimated position. Its time is in ISO form, or a number, or empty. */
    record Position(String time, double latitude, double longitude) {}

    /** Writes a track of finite positions, which has no name if that is empty. */
    void track(String name, List<Position> positions);

    void finish();
}
