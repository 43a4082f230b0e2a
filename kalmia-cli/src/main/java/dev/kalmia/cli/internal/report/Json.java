package dev.kalmia.cli.internal.report;

/** The plots' data as JSON that is safe inside a script element: no text in it can open or close a tag. */
final class Json {
    private final StringBuilder text = new StringBuilder();

    Json open() {
        separate().append('{');
        return this;
    }

    Json open(String name) {
        name(name).append('{');
        return this;
    }

    Json close() {
        text.append('}');
        return this;
    }

    Json openList(String name) {
        name(name).append('[');
        return this;
    }

    Json closeList() {
        text.append(']');
        return this;
    }

    Json member(String name, String value) {
        name(name).append('"');
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<') {
                text.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                text.append(c);
            }
        }
        text.append('"');
        return this;
    }

    Json member(String name, double value) {
        name(name).append(number(value, 0));
        return this;
    }

    Json member(String name, double[] values, double resolution) {
        openList(name);
        for (double value : values) {
            separate().append(number(value, resolution));
        }
        return closeList();
    }

    Json member(PlotAxis axis) {
        return member("axis", axis.label()).member("dates", axis.isDates() ? 1 : 0);
    }

    private static String number(double value, double resolution) {
        return Double.isFinite(value) ? Digits.plotted(value, resolution) : "null";
    }

    private StringBuilder name(String name) {
        return separate().append('"').append(name).append("\":");
    }

    private StringBuilder separate() {
        char last = text.length() == 0 ? '[' : text.charAt(text.length() - 1);
        return last == '[' || last == '{' ? text : text.append(',');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
