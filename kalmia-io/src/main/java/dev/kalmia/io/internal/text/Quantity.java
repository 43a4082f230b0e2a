package dev.kalmia.io.internal.text;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number that wears a sign: $5, 5 EUR, 5%, or the "less than" of a reading under an instrument's limit.
 *
 * @param number the number without it
 * @param unit the currency, or %, or the empty text
 */
public record Quantity(String number, String unit, boolean isLimit) {
    private static final String CURRENCY =
            "[A-Z]{0,3}\\p{Sc}|kr\\.?|z\u0142|K\u010d|Ft|Rs\\.?|CHF|EUR|USD|GBP|SEK|NOK|DKK|PLN|CAD|AUD|JPY|INR";
    private static final String GAP = "[ \u00a0\u202f]?";
    private static final Pattern FORM = Pattern.compile("(?<limit><" + GAP + ")?(?<open>\\()?(?<sign>[-+\u2212])?"
            + "(?:(?<before>" + CURRENCY + ")[ \u00a0]*+)?(?<inner>\\()?"
            + "(?<number>[-+\u2212]?[.,]?\\d(?:[\\d.,' \u00a0\u202f\u2019]*\\d)?(?:[eE][-+]?\\d+)?)"
            + "(?:" + GAP + "(?<after>%|" + CURRENCY + "))?(?<close>\\))?");
    private static final int LONGEST = 60;

    /** Returns null for a plain number, and for text that is none. */
    public static @Nullable Quantity of(String text) {
        Matcher form = text.length() > LONGEST ? null : FORM.matcher(text);
        if (form == null || !form.matches() || (form.group("before") != null && form.group("after") != null)) {
            return null;
        }
        String unit = Objects.requireNonNullElse(form.group(form.group("before") != null ? "before" : "after"), "");
        String sign = Objects.requireNonNullElse(form.group("sign"), "");
        boolean isLimit = form.group("limit") != null;
        // Accountants put a loss in brackets.
        int opened = (form.group("open") != null ? 1 : 0) + (form.group("inner") != null ? 1 : 0);
        if (opened != (form.group("close") != null ? 1 : 0) || (unit.isEmpty() && !isLimit)) {
            return null;
        }
        String number = (opened > 0 ? "-" : "") + sign + form.group("number");
        boolean halvable = !isLimit || NumberText.isDigit(number.charAt(0)) || ".,".indexOf(number.charAt(0)) >= 0;
        return halvable && NumberText.isNumber(number) ? new Quantity(number, unit, isLimit) : null;
    }

    /** Returns a quantity's number, and any other text as it is. */
    public static String bare(String text) {
        Quantity quantity = of(text);
        return quantity == null ? text : quantity.number;
    }

    public boolean isPercent() {
        return unit.equals("%");
    }
}
