package dev.kalmia.io.internal.text;

/** Words as they must be typed, for the options that messages suggest. */
public final class Shell {
    private Shell() {}

    public static String quoted(String word) {
        boolean plain = !word.isEmpty();
        for (int i = 0; i < word.length(); i++) {
            plain &= Character.isLetterOrDigit(word.charAt(i)) || "-_.,:/+=".indexOf(word.charAt(i)) >= 0;
        }
        return plain ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
