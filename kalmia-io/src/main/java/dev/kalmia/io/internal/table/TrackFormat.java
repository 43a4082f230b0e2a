package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.gpx.GpxFile;
import dev.kalmia.io.internal.gpx.TrackPoints;
import dev.kalmia.io.internal.source.Xml;
import dev.kalmia.io.internal.track.KmlPoints;
import dev.kalmia.io.internal.track.NmeaPoints;
import dev.kalmia.io.internal.track.Points;
import dev.kalmia.io.internal.track.TcxPoints;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** GPX, TCX, KML or NMEA as a table, with a row for each point that has a time. */
final class TrackFormat extends StreamFormat {
    /** On a live stream, this many lines of NMEA are awaited for a date. */
    private static final int LINES_FOR_A_DATE = 20;

    private interface Reader {
        Points open(InputStream text) throws IOException;
    }

    private final TableLayout layout;
    private final Reader reader;
    private final Consumer<String> remarks;
    private @Nullable GpxFile gpx;

    private TrackFormat(Head head, ReadOptions options, List<String> columns, Reader reader) {
        super(head);
        this.reader = reader;
        layout = TableLayout.of(columns);
        remarks = options.remarks;
    }

    static TrackFormat ofXml(Head head, ReadOptions options) throws IOException {
        String name = head.source.name();
        return switch (head.xmlRoot()) {
            case "TrainingCenterDatabase" ->
                firstWithPoints(
                        "track point with a time",
                        new TrackFormat(head, options, TcxPoints.COLUMNS, text -> new TcxPoints(text, name)));
            case "kml" ->
                firstWithPoints(
                        "gx:Track, and no placemark with a point and a time",
                        new TrackFormat(
                                head, options, KmlPoints.TRACK_COLUMNS, text -> new KmlPoints(text, name, true)),
                        new TrackFormat(
                                head, options, KmlPoints.PLACEMARK_COLUMNS, text -> new KmlPoints(text, name, false)));
            default ->
                firstWithPoints(
                        "point of a track or a route that has a time",
                        ofGpx(head, options, false),
                        ofGpx(head, options, true));
        };
    }

    private static TrackFormat ofGpx(Head head, ReadOptions options, boolean routes) {
        String name = head.source.name();
        TrackFormat format = new TrackFormat(
                head, options, TrackPoints.COLUMNS, text -> new TrackPoints(new Xml(text, name), name, routes));
        format.gpx = new GpxFile(head.source, options.encoding, routes);
        return format;
    }

    static TrackFormat ofNmea(Head head, ReadOptions options) throws IOException {
        LocalDate date;
        do {
            try (InputStream text = head.again()) {
                date = NmeaPoints.start(text);
            }
        } while (date == null && !head.canRepeat() && head.raw().lines().count() < LINES_FOR_A_DATE && head.grow());
        LocalDate start = date;
        String name = head.source.name();
        // Bytes that are not text are a receiver's binary messages.
        head.encodingMatters = false;
        return firstWithPoints(
                "GGA, RMC or GLL sentence with a valid fix and checksum",
                new TrackFormat(head, options, NmeaPoints.COLUMNS, text -> new NmeaPoints(text, name, start)));
    }

    /** Tries the readings in turn. A live stream may have sent no point yet, and then gets the first. */
    private static TrackFormat firstWithPoints(String wanted, TrackFormat... readings) throws IOException {
        Head head = readings[0].head;
        for (TrackFormat reading : readings) {
            try (Records records = reading.readAgain()) {
                if (records.next(new Cells())) {
                    return reading;
                }
            } catch (KalmiaException problem) {
                if (head.canRepeat()) {
                    throw problem;
                }
            }
        }
        if (head.canRepeat()) {
            throw new KalmiaException(
                    head.source.name() + " holds no " + wanted + "; export the recorded track, with its times");
        }
        return readings[0];
    }

    @Override
    TableLayout layout() {
        return layout;
    }

    @Override
    Optional<String> key() {
        return Optional.of("track").filter(layout.columns()::contains);
    }

    @Override
    Optional<GpxFile> gpx() {
        return Optional.ofNullable(gpx);
    }

    @Override
    long estimatedRows() {
        return -1;
    }

    @Override
    Records read() {
        return new PointRecords(head.all(), remarks);
    }

    @Override
    Records records(InputStream text) {
        return new PointRecords(text, remark -> {});
    }

    private final class PointRecords implements Records {
        private final InputStream text;
        private Consumer<String> listener;
        private @Nullable Points points;

        PointRecords(InputStream text, Consumer<String> listener) {
            this.text = text;
            this.listener = listener;
        }

        @Override
        public boolean next(Cells cells) throws IOException {
            if (points == null) {
                points = reader.open(text);
            }
            List<String> point = points.next();
            if (point == null) {
                points.report(listener);
                listener = remark -> {};
                return false;
            }
            cells.line = points.line();
            cells.count = 0;
            cells.typed.set(0, point.size());
            point.forEach(cells::append);
            return true;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
