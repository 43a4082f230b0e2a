package dev.kalmia.cli.internal.report;

import java.util.List;

/** The page's body and its plots' data as they are written. Text is escaped here; tags come only from our own code. */
final class Page {
    /** No name or remark needs more, and a runaway cell must not swell the page. */
    private static final int LONGEST_TEXT = 600;

    private final StringBuilder html = new StringBuilder();
    private final Json plots = new Json();
    private final int rowsPerPlot;

    Page(int rowsPerPlot) {
        this.rowsPerPlot = rowsPerPlot;
    }

    /** Returns how many rows one plot may show. */
    int rowsPerPlot() {
        return rowsPerPlot;
    }

    Page open(String tag, String style) {
        html.append('<').append(tag).append(style.isEmpty() ? "" : " class=\"" + style + '"');
        html.append('>');
        return this;
    }

    Page close(String tag) {
        html.append("</").append(tag).append('>');
        return this;
    }

    Page text(String text) {
        html.append(escape(text));
        return this;
    }

    Page element(String tag, String style, String text) {
        return open(tag, style).text(text).close(tag);
    }

    /** Adds a figure, and opens the object that the script draws in it; the caller closes that. */
    Json figure(String kind, String size, String title, String caption) {
        open("figure", size).open("figcaption", "").element("h3", "", title);
        element("p", "", caption).close("figcaption").close("figure");
        html.append('\n');
        return plots.open().member("kind", kind).member("title", clipped(title));
    }

    /** Adds a table whose first column names its rows. */
    void table(String title, List<String> header, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        open("div", "table").element("h3", "", title).open("div", "scroll").open("table", "");
        if (!header.isEmpty()) {
            open("thead", "").row("th", header).close("thead");
        }
        open("tbody", "");
        for (List<String> row : rows) {
            row("td", row);
        }
        close("tbody").close("table").close("div").close("div");
    }

    private Page row(String tag, List<String> cells) {
        open("tr", "");
        for (String cell : cells) {
            element(tag, "", cell);
        }
        return close("tr");
    }

    String body() {
        return html.toString();
    }

    /** Returns a JSON list with one object for each figure, in their order. */
    String data() {
        return "[" + plots + "]";
    }

    static String clipped(String text) {
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
    }

    static String escape(String text) {
        return clipped(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
