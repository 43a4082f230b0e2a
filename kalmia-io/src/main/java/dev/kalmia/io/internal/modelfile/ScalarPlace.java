package dev.kalmia.io.internal.modelfile;

/**
 * Where a value starts in a file's text.
 *
 * @param line from 1
 * @param column from 0, in code points
 * @param isPlain whether the value has no quotes, and is no block
 */
record ScalarPlace(String source, int line, int column, boolean isPlain) {
    static final ScalarPlace NONE = new ScalarPlace("", 1, 0, false);

    private int start() {
        int at = 0;
        for (int k = 1; k < line && at < source.length(); at++) {
            k += source.charAt(at) == '\n' || (source.charAt(at) == '\r' && !source.startsWith("\n", at + 1)) ? 1 : 0;
        }
        for (int k = 0; k < column && at < source.length(); k++) {
            at += Character.charCount(source.codePointAt(at));
        }
        return at;
    }

    /** Finds a character of the value, past any quotes, escapes and folded lines, as "line 3, column 12". */
    String locate(String value, int index) {
        int start = start();
        int at = start;
        for (int k = 0; k <= index && k < value.length(); k++) {
            int found = Character.isWhitespace(value.charAt(k)) ? -1 : source.indexOf(value.charAt(k), at);
            at = found < 0 ? at : k == index ? found : found + 1;
        }
        int lines = 0;
        int lineStart = start - column;
        for (int k = start; k < at; k++) {
            if (source.charAt(k) == '\n') {
                lines++;
                lineStart = k + 1;
            }
        }
        return "line " + (line + lines) + ", column " + (at - lineStart + 1);
    }

    /** Tells whether a comma ended the value while a bracket was open, as it does between YAML's braces. */
    boolean isCutAtComma(String value) {
        if (!isPlain
                || value.replace("(", "").length() >= value.replace(")", "").length()) {
            return false;
        }
        int end = start() + value.length();
        return source.substring(Math.min(end, source.length()), Math.min(end + 80, source.length()))
                .stripLeading()
                .startsWith(",");
    }
}
