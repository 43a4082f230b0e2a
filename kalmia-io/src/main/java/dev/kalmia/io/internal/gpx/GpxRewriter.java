package dev.kalmia.io.internal.gpx;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Content;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.source.Xml;
import dev.kalmia.io.internal.text.NumberText;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;

/** Copies GPX event by event. A point's opening tag waits for its end, which shows whether it has a time. */
final class GpxRewriter {
    private static final int DRAIN_AT = 1 << 16;
    private static final int LONGEST_POINT = 2 << 20;

    private final double[] latitudes;
    private final double[] longitudes;
    private final Writer out;
    private final StringBuilder text = new StringBuilder(GpxWriter.DECLARATION);
    private Map<String, String> pointAttributes = Map.of();
    private int pointAttributesAt;
    private boolean tagIsOpen;
    private int row;

    GpxRewriter(double[] latitudes, double[] longitudes, Writer out) {
        this.latitudes = latitudes;
        this.longitudes = longitudes;
        this.out = out;
    }

    void copy(GpxFile file) throws IOException {
        Source source = file.source();
        if (source.isLive()) {
            throw new KalmiaException("GPX from " + source.name() + " cannot be copied as it streams; name a file");
        }
        try (Content content = new Content(source)) {
            InputStream in = content.text(file.encoding(), remark -> {});
            Xml xml = new Xml(in, source.name());
            TrackPoints points = new TrackPoints(xml, source.name(), file.ofRoutes());
            for (int event = xml.next(); event != XMLStreamConstants.END_DOCUMENT; event = xml.next()) {
                boolean wasInPoint = points.isInPoint();
                boolean endsPoint = points.follow(event);
                copy(xml, event, points.isInPoint() && !wasInPoint);
                if (endsPoint) {
                    finishPoint(points.isTimed());
                }
                if (!points.isInPoint() && text.length() > DRAIN_AT) {
                    out.append(text);
                    text.setLength(0);
                } else if (text.length() > LONGEST_POINT) {
                    throw xml.mistake("a track point holds more than 2 MB, which is the limit");
                }
            }
        }
        if (row != latitudes.length) {
            throw new KalmiaException(source.name() + " changed while it was being read; run the command again");
        }
        out.append(text).flush();
    }

    private void copy(Xml xml, int event, boolean startsPoint) {
        XMLStreamReader reader = xml.reader;
        boolean empty = tagIsOpen && event == XMLStreamConstants.END_ELEMENT;
        text.append(empty ? "/>" : tagIsOpen ? ">" : "");
        tagIsOpen = event == XMLStreamConstants.START_ELEMENT;
        switch (event) {
            case XMLStreamConstants.START_ELEMENT -> {
                text.append('<').append(reader.getLocalName());
                Map<String, String> attributes = attributes(reader);
                if (startsPoint) {
                    pointAttributes = attributes;
                    pointAttributesAt = text.length();
                } else {
                    if (xml.depth() <= 3 && xml.element().equals("bounds")) {
                        widen(attributes);
                    }
                    text.append(format(attributes));
                }
            }
            case XMLStreamConstants.END_ELEMENT -> text.append(empty ? "" : "</" + reader.getLocalName() + ">");
            case XMLStreamConstants.COMMENT ->
                text.append("<!--").append(reader.getText()).append("-->");
            case XMLStreamConstants.PROCESSING_INSTRUCTION ->
                text.append("<?")
                        .append(reader.getPITarget())
                        .append(' ')
                        .append(reader.getPIData())
                        .append("?>");
            default -> text.append(GpxWriter.escape(reader.getText(), ""));
        }
        if (xml.depth() == 0 || (xml.depth() == 1 && event == XMLStreamConstants.END_ELEMENT)) {
            text.append('\n');
        }
    }

    private void finishPoint(boolean timed) {
        if (timed && row < latitudes.length && Double.isFinite(latitudes[row] + longitudes[row])) {
            pointAttributes.put("lat", GpxWriter.degrees(latitudes[row]));
            pointAttributes.put("lon", GpxWriter.degrees(GpxWriter.wrap(longitudes[row])));
        }
        row += timed ? 1 : 0;
        text.insert(pointAttributesAt, format(pointAttributes));
    }

    private void widen(Map<String, String> bounds) {
        for (Map.Entry<String, String> bound : bounds.entrySet()) {
            double sign = bound.getKey().startsWith("min") ? -1 : 1;
            boolean isLatitude = bound.getKey().endsWith("lat");
            double old = NumberText.parsePlain(bound.getValue());
            double extreme = old;
            for (int i = 0; i < latitudes.length; i++) {
                double value = isLatitude ? latitudes[i] : GpxWriter.wrap(longitudes[i]);
                extreme = sign * value > sign * extreme ? value : extreme;
            }
            if (sign * extreme > sign * old) {
                bound.setValue(GpxWriter.degrees(extreme));
            }
        }
    }

    private static Map<String, String> attributes(XMLStreamReader reader) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            String prefix = reader.getAttributePrefix(i);
            String local = reader.getAttributeLocalName(i);
            boolean whole = prefix == null || prefix.isEmpty() || local.indexOf(':') >= 0;
            attributes.put(whole ? local : prefix + ":" + local, reader.getAttributeValue(i));
        }
        return attributes;
    }

    private static String format(Map<String, String> attributes) {
        StringBuilder list = new StringBuilder();
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            list.append(' ').append(attribute.getKey()).append("=\"");
            list.append(GpxWriter.escape(attribute.getValue(), "\"\n\t")).append('"');
        }
        return list.toString();
    }
}
