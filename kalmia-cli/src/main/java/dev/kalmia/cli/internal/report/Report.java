package dev.kalmia.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.steady.SteadyState;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** One HTML page that needs no network. It takes any number of rows in bounded memory. Not thread-safe. */
public final class Report {
    private static final int MOST_BYTES = 1_900_000;
    private static final int MOST_ROWS_PER_PLOT = 12_000;
    private static final int FEWEST_ROWS_PER_PLOT = 16;
    private static final int DRAWN_SERIES = 12;
    private static final int LISTED_SERIES = 500;
    private static final int MOST_REMARKS = 30;
    private static final List<String> SCRIPTS = List.of("axes.js", "chart.js", "plots.js", "map.js", "page.js");

    private final String title;
    private final String subtitle;
    private final List<SeriesSection> series = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private String command = "";
    private long seriesCount;

    public Report(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** Records the command line that repeats the run. */
    public void command(String commandLine) {
        command = commandLine;
    }

    public void remark(String text) {
        if (remarks.size() < MOST_REMARKS) {
            remarks.add(text);
        }
    }

    /** Starts a series. The first few are drawn, some hundreds are listed, and the rest are counted. */
    public SeriesSection series(String name, PlotAxis axis) {
        SeriesSection section = new SeriesSection(name, axis, seriesCount < DRAWN_SERIES ? Trace.FULL_SIZE : 0);
        if (seriesCount++ < LISTED_SERIES) {
            series.add(section);
        }
        return section;
    }

    /** Tells whether the next series would only be counted, so that a caller with a million keys may skip its rows. */
    public boolean isFull() {
        return seriesCount >= LISTED_SERIES;
    }

    /** Starts the map, which holds the tracks of all keys. */
    public TrackSection tracks(PlotAxis axis) {
        TrackSection section = new TrackSection(axis);
        sections.add(section::write);
        return section;
    }

    /** Adds a steady-state filter's frequency response, poles and gains. */
    public void steadyState(SteadyState steady) {
        sections.add(new SteadySection(steady));
    }

    /** Writes the page and flushes. It is thinned until it is under 2 MB. */
    public void write(OutputStream out) throws IOException {
        byte[] page = render(MOST_ROWS_PER_PLOT);
        for (int rows = MOST_ROWS_PER_PLOT * 2 / 3; page.length > MOST_BYTES && rows >= FEWEST_ROWS_PER_PLOT; ) {
            page = render(rows);
            rows = rows * 2 / 3;
        }
        out.write(page);
        out.flush();
    }

    private byte[] render(int rowsPerPlot) throws IOException {
        Page page = new Page(rowsPerPlot);
        page.open("header", "").element("h1", "", title).element("p", "", subtitle);
        page.close("header");
        for (Section section : sections) {
            section.write(page);
        }
        writeSeries(page);
        writeFooter(page);
        StringBuilder scripts = new StringBuilder();
        for (String script : SCRIPTS) {
            scripts.append(resource(script));
        }
        return ("<!doctype html>\n<html lang=\"en\">\n<head>\n" + resource("head.html") + "<title>" + Page.escape(title)
                        + "</title>\n<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n<main>\n"
                        + "<noscript><p class=\"verdict fair\">The plots need JavaScript; open this file in a"
                        + " browser.</p></noscript>\n" + page.body()
                        + "\n</main>\n<script type=\"application/json\" id=\"plots\">" + page.data()
                        + "</script>\n<script>\n\"use strict\";\n" + scripts + "</script>\n</body>\n</html>\n")
                .getBytes(UTF_8);
    }

    private void writeSeries(Page page) {
        if (seriesCount > 1) {
            List<List<String>> rows = new ArrayList<>();
            for (SeriesSection section : series) {
                rows.add(section.overview());
            }
            page.open("div", "card overview");
            page.table(Digits.count(seriesCount) + " series", List.of("Series", "Rows", "Parameters", "Fit"), rows);
            if (seriesCount > DRAWN_SERIES) {
                String listed = seriesCount > LISTED_SERIES ? " listed, and the first " + DRAWN_SERIES : "";
                int first = listed.isEmpty() ? DRAWN_SERIES : LISTED_SERIES;
                page.element("p", "note", "The first " + first + " are" + listed + " drawn below.");
            }
            page.close("div");
        }
        for (SeriesSection section : series.subList(0, Math.min(DRAWN_SERIES, series.size()))) {
            page.open("section", "");
            if (seriesCount > 1) {
                page.element("h2", "series", section.name());
            }
            section.write(page);
            page.close("section");
        }
    }

    private void writeFooter(Page page) {
        if (!remarks.isEmpty()) {
            page.element("h2", "", "Notes").open("ul", "card");
            for (String remark : remarks) {
                page.element("li", "", remark);
            }
            page.close("ul");
        }
        page.open("footer", "").text(command.isEmpty() ? "Made by Kalmia" : "Made by ");
        page.element("code", "", command).close("footer");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Report.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new FileNotFoundException("the report's " + name + " is missing from the jar; build it again");
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
