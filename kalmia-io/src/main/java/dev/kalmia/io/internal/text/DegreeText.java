package dev.kalmia.io.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A latitude or a longitude as navigators write it: 34.6S, S 34.6, or degrees, minutes and seconds with their marks.
 *
 * @param side N, S, E or W; or a space if there is no letter
 */
public record DegreeText(double degrees, char side) {
    private static final String NUMBER = "(\\d{1,5}(?:[.,]\\d{1,20})?)";
    private static final Pattern FORM = Pattern.compile("([NSEW-]?) ?" + NUMBER + "(?: ?(?:[\u00b0\u00ba]|deg)"
            + "(?: ?" + NUMBER + " ?['\u2032\u2019](?: ?" + NUMBER + " ?(?:[\"\u2033\u201d]|''))?)?)? ?([NSEW]?)");

    /** Returns null for other text. */
    public static @Nullable DegreeText of(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || !(form.group(1).isEmpty() || form.group(5).isEmpty())) {
            return null;
        }
        double minutes = number(form.group(3));
        double seconds = number(form.group(4));
        double degrees = number(form.group(2)) + minutes / 60 + seconds / 3600;
        char side = (form.group(1) + form.group(5) + " ").charAt(0);
        if (minutes >= 60 || seconds > 60) {
            return null;
        }
        return side == '-' ? new DegreeText(-degrees, ' ') : new DegreeText(degrees, side);
    }

    /** Tells whether a text is such a one and no label: S1 and 2E are labels. */
    public static boolean isPlainly(String text) {
        return of(text) != null && !text.matches("[NSEW]? ?\\d+ ?[NSEW]?") && !NumberText.isNumber(text);
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : NumberText.parsePlain(digits.replace(',', '.'));
    }
}
