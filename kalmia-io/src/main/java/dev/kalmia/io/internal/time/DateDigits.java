package dev.kalmia.io.internal.time;

import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Kind;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.DateText;
import dev.kalmia.io.internal.text.NumberText;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/** The ways in which a column of numbers may hold dates. Each is turned into a text that is read as any other date. */
enum DateDigits {
    /** The column holds no such dates. */
    NONE,

    /** 195803, 19580329 and so on to the second, perhaps saved as 19580329.0. */
    WHOLE,

    /** 240315, in any order. */
    SHORT_DAY,

    /** 2021.01 to 2021.12, where a program may have cut October to 2021.1. */
    PADDED_MONTH,

    /** 2021.1 to 2021.12, where October is 2021.10. */
    BARE_MONTH;

    private static final Pattern SIX_DIGITS = Pattern.compile("^(\\d\\d)(\\d\\d)(\\d\\d)$");

    static DateDigits of(Table table, int column) {
        List<String> texts = table.sample().texts(column);
        if (table.sample().kind(column) != Kind.NUMBER) {
            return NONE;
        }
        List<String> words = Columns.wordsOf(table.columns().get(column));
        if ((words.contains("date") || words.contains("datum"))
                && areShortDays(texts.stream().map(NumberText::wholeDigits).toList(), table)) {
            return SHORT_DAY;
        }
        if (areWhole(texts, words)) {
            return WHOLE;
        }
        // Decimal years that stopped at .12 would cover only the first weeks of each.
        boolean inUnits = words.stream().anyMatch(word -> Step.secondsIn(word) < Step.DAY);
        texts.replaceAll(DateDigits::withPoint);
        if (inUnits || new HashSet<>(texts).size() < 3) {
            return NONE;
        }
        if (all(texts, "(1[6-9]|2[01])\\d\\d\\.(0[1-9]|1[0-2]?)") && !all(texts, ".*\\.10?")) {
            return PADDED_MONTH;
        }
        boolean bare = all(texts, "(1[6-9]|2[01])\\d\\d\\.([1-9]|1[0-2])");
        return bare && texts.stream().anyMatch(text -> text.matches(".*\\.10")) ? BARE_MONTH : NONE;
    }

    /** Returns a number near 2000 with a point, no grouping and no zeros beyond two decimals; else the text. */
    private static String withPoint(String text) {
        for (char mark : new char[] {'.', ','}) {
            String plain = NumberText.plain(text, mark);
            double value = plain == null ? 0 : NumberText.parsePlain(plain);
            if (value > 1000 && value < 10_000) {
                BigDecimal number = new BigDecimal(plain);
                return (number.scale() > 2 ? number.stripTrailingZeros() : number).toPlainString();
            }
        }
        return text;
    }

    private static boolean all(List<String> texts, String regex) {
        return texts.stream().allMatch(Pattern.compile(regex).asMatchPredicate());
    }

    /** Six digits that could be a year and a month are that, unless a time of day stands beside them. */
    private static boolean areShortDays(List<String> texts, Table table) {
        if (!all(texts, "\\d{5,6}") || all(texts, "\\d{5}")) {
            return false;
        }
        boolean besideClock = table.columns().stream().anyMatch(TimeParts::isClockName);
        return (besideClock || !all(texts, "(1[6-9]|2[01])\\d\\d(0[1-9]|1[0-2])"))
                && texts.stream().map(SHORT_DAY::expand).allMatch(DateText::isDate);
    }

    private static boolean areWhole(List<String> cells, List<String> words) {
        List<String> texts = cells.stream().map(NumberText::bareDigits).toList();
        int length = texts.isEmpty() ? 0 : texts.get(0).length();
        if (length < 6 || length > 14 || length % 2 != 0) {
            return false;
        }
        int dates = 0;
        for (String text : texts) {
            boolean digits = text.length() == length && NumberText.isDigit(text.charAt(4));
            boolean recent = text.compareTo(length == 8 ? "16" : "19") > 0 && text.compareTo("21") < 0;
            dates += digits && recent && text.indexOf('.') < 0 && DateText.isDate(text) ? 1 : 0;
        }
        // A few bad dates among many are typing errors, to be refused with their line.
        boolean most = dates >= texts.size() - (length == 8 ? texts.size() / 4 : 0);
        boolean named = words.contains("date") || words.contains("month") || words.contains("period");
        return most && (length == 8 || length >= 12 || named || texts.size() > 2) && !words.contains("epoch");
    }

    String expand(String cell) {
        return switch (this) {
            case NONE -> cell;
            case WHOLE -> NumberText.bareDigits(cell);
            case SHORT_DAY -> {
                String digits = NumberText.wholeDigits(cell);
                yield SIX_DIGITS
                        .matcher(digits.length() == 5 ? "0" + digits : digits)
                        .replaceFirst("$1-$2-$3");
            }
            case PADDED_MONTH -> {
                String number = withPoint(cell);
                yield (number.length() == 6 ? number + "0" : number).replace('.', '-');
            }
            case BARE_MONTH -> withPoint(cell).replace('.', '-');
        };
    }

    /** Turns a new date, in the style of the expanded ones, back into digits. */
    String contract(String date) {
        return switch (this) {
            case NONE, WHOLE -> date;
            case SHORT_DAY -> date.matches("\\d\\d-\\d\\d-\\d\\d") ? date.replace("-", "") : date;
            case PADDED_MONTH, BARE_MONTH -> date.matches("\\d{4}-\\d\\d?") ? date.replace('-', '.') : date;
        };
    }
}
