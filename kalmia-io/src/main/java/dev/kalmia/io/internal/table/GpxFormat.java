package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.gpx.TrackPoints;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** GPX as a table, with a row for each track point that has a time. */
final class GpxFormat extends StreamFormat {
    private static final TableLayout LAYOUT = TableLayout.of(List.of("track", "time", "lat", "lon", "ele", "hdop"));

    private final ReadOptions options;

    GpxFormat(Head head, ReadOptions options) {
        super(head);
        this.options = options;
    }

    @Override
    TableLayout layout() {
        return LAYOUT;
    }

    @Override
    long estimatedRows() {
        return -1;
    }

    @Override
    Records read() {
        return new Points(head.all(), options);
    }

    @Override
    Records records(InputStream text) {
        return new Points(text, ReadOptions.DEFAULT);
    }

    private final class Points implements Records {
        private final InputStream text;
        private final ReadOptions listener;
        private final TrackPoints points;
        private long untimed;

        Points(InputStream text, ReadOptions listener) {
            this.text = text;
            this.listener = listener;
            points = new TrackPoints(text, name);
        }

        @Override
        public boolean next(Cells cells) throws IOException {
            while (points.next()) {
                if (points.time().isEmpty()) {
                    untimed++;
                    continue;
                }
                cells.line = points.line();
                cells.count = 0;
                cells.typed.set(2, LAYOUT.columns().size());
                cells.append(points.track());
                cells.append(points.time());
                cells.append(points.latitude());
                cells.append(points.longitude());
                cells.append(points.elevation());
                cells.append(points.dilution());
                return true;
            }
            if (untimed > 0) {
                listener.remarks.accept(
                        name + ": " + untimed + (untimed == 1 ? " track point has" : " track points have")
                                + " no time, and cannot be estimated; GPX output keeps such points as they are");
                untimed = 0;
            }
            return false;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
