package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.DateFields;
import dev.kalmia.io.internal.text.DateText;
import dev.kalmia.io.internal.text.DateWords;
import dev.kalmia.io.internal.text.NumberText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a header that are named after years, months or dates.
 *
 * @param unit what they are: year, quarter, month or date
 * @param texts each one's time, as a cell of a time column
 */
record Periods(String unit, List<Integer> columns, List<String> texts) {
    private static final int FEWEST = 3;

    /** Also as R, the FAO and the World Bank write it: X1990, Y1990, 1990 [YR1990]. */
    private static final Pattern YEAR =
            Pattern.compile("(?:[XYF]|YR|FY ?)?((?:1[7-9]|2[01])\\d\\d)(?:\\.0)?(?: \\[YR\\d{4}])?");

    /** Returns null unless there are several, of one kind and all different. */
    static @Nullable Periods in(List<String> names) {
        for (String unit : List.of("date", "year", "month", "quarter")) {
            List<Integer> columns = new ArrayList<>();
            List<String> texts = new ArrayList<>();
            for (int column = 0; column < names.size(); column++) {
                String text = asTime(names.get(column), unit);
                if (text != null) {
                    columns.add(column);
                    texts.add(text);
                }
            }
            boolean ordered = unit.equals("date")
                    || unit.equals("month")
                    || Columns.isOrdered(
                            texts.stream().mapToDouble(Double::parseDouble).toArray());
            if (texts.size() >= FEWEST && ordered && new HashSet<>(texts).size() == texts.size()) {
                return new Periods(unit, columns, texts);
            }
        }
        return null;
    }

    private static @Nullable String asTime(String name, String unit) {
        return switch (unit) {
            case "year" -> {
                Matcher year = YEAR.matcher(name);
                yield year.matches() ? year.group(1) : null;
            }
            case "month" -> {
                int month = DateWords.month(name.toLowerCase(Locale.ROOT).replace(".", ""));
                yield month > 0 ? Integer.toString(month) : null;
            }
            case "quarter" -> name.matches("(?i)(q|qtr ?)[1-4]") ? name.substring(name.length() - 1) : null;
            default -> {
                DateText date = new DateText();
                boolean plausible = !NumberText.isNumber(name) || name.matches("(19|20)\\d{4}(\\d\\d)?");
                yield plausible && DateText.isDate(name) && date.parse(name) && !new DateFields(date).isClockOnly()
                        ? name
                        : null;
            }
        };
    }

    /** Tells whether they need a year from elsewhere. */
    boolean dividesYears() {
        return unit.equals("month") || unit.equals("quarter");
    }

    /** Returns them counted on past December, as for a fiscal year from April: 4 to 15. */
    Periods countedOn() {
        if (Columns.isOrdered(texts.stream().mapToDouble(Double::parseDouble).toArray())) {
            return this;
        }
        List<String> counted = new ArrayList<>();
        int last = 0;
        for (String text : texts) {
            last += Math.floorMod(Integer.parseInt(text) - last - 1, unit.equals("month") ? 12 : 4) + 1;
            counted.add(Integer.toString(last));
        }
        return new Periods(unit, columns, counted);
    }
}
