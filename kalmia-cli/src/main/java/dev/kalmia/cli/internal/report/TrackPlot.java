package dev.kalmia.cli.internal.report;

import java.util.LinkedHashMap;
import java.util.Map;

/** One object's fixes and its estimated path, in degrees, metres and metres a second. NaN stands for none. */
public final class TrackPlot {
    private static final double EARTH_RADIUS = 6_371_008.8;

    private final String key;
    private final Trace trace;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private long fixes;
    private long outliers;
    private double distance;
    private double topSpeed = Double.NaN;
    private double lastLatitude = Double.NaN;
    private double lastLongitude = Double.NaN;

    TrackPlot(String key, int capacity) {
        this.key = key;
        trace = new Trace(capacity, 4, "rawLat", "rawLon", "speed", "outlier", "lat", "lon", "sd");
    }

    public void add(double time, double rawLat, double rawLon, double lat, double lon, double sd, double speed) {
        trace.add(time, rawLat, rawLon, speed, Double.NaN, lat, lon, sd);
        count(lat, lon, speed);
    }

    /** Adds a row whose fix was left out. */
    public void addOutlier(double time, double rawLat, double rawLon, double lat, double lon, double sd, double speed) {
        trace.add(time, rawLat, rawLon, speed, 1, lat, lon, sd);
        outliers++;
        count(lat, lon, speed);
    }

    public void parameter(String name, double value) {
        parameters.put(name, value);
    }

    private void count(double latitude, double longitude, double speed) {
        fixes++;
        if (Double.isNaN(topSpeed) || speed > topSpeed) {
            topSpeed = speed;
        }
        if (Double.isFinite(latitude + longitude)) {
            distance += Double.isNaN(lastLatitude) ? 0 : metresFromLast(latitude, longitude);
            lastLatitude = latitude;
            lastLongitude = longitude;
        }
    }

    /** The haversine formula: a sphere is good to the three digits shown. */
    private double metresFromLast(double latitude, double longitude) {
        double north = Math.sin(Math.toRadians(latitude - lastLatitude) / 2);
        double east = Math.sin(Math.toRadians(longitude - lastLongitude) / 2);
        double narrowing = Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(lastLatitude));
        return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(north * north + narrowing * east * east)));
    }

    long fixes() {
        return fixes;
    }

    long outliers() {
        return outliers;
    }

    double distance() {
        return distance;
    }

    void write(Json json, int mostRows) {
        StringBuilder fitted = new StringBuilder();
        for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
            fitted.append(fitted.length() == 0 ? "" : ", ").append(parameter.getKey());
            fitted.append(' ').append(Digits.shown(parameter.getValue(), 3));
        }
        json.open().member("key", Page.clipped(key)).member("parameters", fitted.toString());
        json.member("outliers", (double) outliers).member("distance", distance).member("topSpeed", topSpeed);
        trace.write(json, mostRows);
        json.close();
    }
}
