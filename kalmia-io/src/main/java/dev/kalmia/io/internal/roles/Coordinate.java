package dev.kalmia.io.internal.roles;

import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.DegreeText;
import dev.kalmia.io.internal.text.NumberText;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A track's latitude or longitude, read as signed degrees however the file writes it. */
final class Coordinate {
    private enum Axis {
        LATITUDE('N', 'S', 90, "(?i)N|S|north|south"),
        LONGITUDE('E', 'W', 360, "(?i)E|W|east|west");

        final char positive;
        final char negative;
        final double most;
        final Pattern sides;

        Axis(char positive, char negative, double most, String sides) {
            this.positive = positive;
            this.negative = negative;
            this.most = most;
            this.sides = Pattern.compile(sides);
        }
    }

    private static final List<String> SIDE_WORDS = List.of(
            "ns", "ew", "n", "s", "e", "w", "hemisphere", "hemi", "hem", "ref", "lat", "lon", "latitude", "longitude");

    private final Table table;
    private final Axis axis;
    private final int column;
    private final boolean isLettered;

    /** Phones store whole ten-millionths of a degree. */
    private final boolean isScaled;

    /** The column of hemispheres, or -1. */
    private int sideColumn;

    /** Whether 3436.5 is 34 degrees and 36.5 minutes, as in NMEA. */
    private boolean hasMinutes;

    private Coordinate(Table table, Axis axis, int column) {
        this.table = table;
        this.axis = axis;
        this.column = column;
        isLettered = table.sample().texts(column).stream()
                .anyMatch(text -> !NumberText.isNumber(text) && DegreeText.of(text) != null);
        isScaled = Columns.wordsOf(table.columns().get(column)).contains("e7");
        sideColumn = findSides();
    }

    /** Returns the latitude and the longitude. */
    static List<Coordinate> pair(Table table, int latitudeColumn, int longitudeColumn) {
        Coordinate latitude = new Coordinate(table, Axis.LATITUDE, latitudeColumn);
        Coordinate longitude = new Coordinate(table, Axis.LONGITUDE, longitudeColumn);
        List<Coordinate> pair = List.of(latitude, longitude);
        // One such column alone, with no telling name, may be a wind or a heading.
        boolean bothSided = latitude.sideColumn >= 0 && longitude.sideColumn >= 0;
        boolean minutes = pair.stream().anyMatch(Coordinate::isBeyondDegrees);
        for (Coordinate each : pair) {
            each.sideColumn = bothSided || each.namesSides(each.sideColumn) ? each.sideColumn : -1;
            each.hasMinutes = minutes && (each.isLettered || each.sideColumn >= 0);
            if (each.hasMinutes) {
                table.remark(each.column, "the numbers are read as degrees and minutes, ddmm.mm");
            }
        }
        return pair;
    }

    private int findSides() {
        int found = -1;
        for (int other = 0; other < table.columns().size(); other++) {
            if (other != column + 1 && (found >= 0 || !(namesSides(other) || other == column - 1))) {
                continue;
            }
            List<String> texts = table.sample().texts(other);
            found = !texts.isEmpty() && texts.stream().allMatch(axis.sides.asMatchPredicate()) ? other : found;
        }
        return found;
    }

    private boolean namesSides(int other) {
        return other >= 0
                && !Collections.disjoint(Columns.wordsOf(table.columns().get(other)), SIDE_WORDS);
    }

    private boolean isBeyondDegrees() {
        List<String> texts = table.sample().texts(column);
        return !texts.isEmpty()
                && texts.stream()
                        .map(DegreeText::of)
                        .allMatch(angle ->
                                angle != null && angle.degrees() > axis.most + 1 && angle.degrees() % 100 < 60);
    }

    /** Returns the current row's degrees, or NaN. */
    double read() {
        if (!isLettered && sideColumn < 0) {
            return isScaled ? table.number(column) / 1e7 : table.number(column);
        }
        String text = table.text(column);
        DegreeText angle = NumberText.isNumber(text) || table.isMissing(column) ? null : DegreeText.of(text);
        double degrees = angle == null ? table.number(column) : angle.degrees();
        if (hasMinutes) {
            degrees = (int) (degrees / 100) + degrees % 100 / 60;
        }
        char side = angle != null && angle.side() != ' ' ? angle.side() : side(degrees);
        if (side == axis.negative) {
            return -Math.abs(degrees);
        }
        if (side != ' ' && (side != axis.positive || degrees < 0)) {
            throw table.mistake(
                    column,
                    Failures.quote(text) + " in the hemisphere " + side + " is no "
                            + axis.name().toLowerCase(Locale.ROOT) + "; correct it, or check --lat and --lon");
        }
        return degrees;
    }

    private char side(double degrees) {
        // With no fix, loggers write 0 and no side.
        if (sideColumn < 0 || Double.isNaN(degrees) || degrees == 0) {
            return ' ';
        }
        String text = table.text(sideColumn);
        if (!axis.sides.matcher(text).matches()) {
            throw table.mistake(
                    sideColumn,
                    Failures.quote(text) + " is no hemisphere; write " + axis.positive + " or " + axis.negative);
        }
        return Character.toUpperCase(text.charAt(0));
    }
}
