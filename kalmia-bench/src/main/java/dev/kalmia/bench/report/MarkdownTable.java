package dev.kalmia.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table. */
public final class MarkdownTable {
    private final List<String> lines = new ArrayList<>();

    /** Starts a table with these headings. */
    public MarkdownTable(String... headings) {
        add((Object[]) headings);
        lines.add("|" + "---|".repeat(headings.length));
    }

    /** Adds a row. A double is rounded to three digits. */
    public void add(Object... cells) {
        StringBuilder line = new StringBuilder("|");
        for (Object cell : cells) {
            line.append(' ')
                    .append(cell instanceof Double value ? number(value) : cell)
                    .append(" |");
        }
        lines.add(line.toString());
    }

    /** Words a peer's time with how many times as fast Kalmia is. */
    static String beside(double peer, double kalmia) {
        return number(peer) + " (" + number(peer / kalmia) + "×)";
    }

    static String number(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }

    boolean isEmpty() {
        return lines.size() == 2;
    }

    @Override
    public String toString() {
        return String.join("\n", lines) + "\n";
    }
}
