package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The spellings of a missing value. */
final class Missing {
    private static final int LONGEST_USUAL = 4;

    private final String[] texts;
    private final double[] numbers;

    Missing(List<String> more) {
        texts = new String[more.size()];
        double[] found = new double[more.size()];
        int count = 0;
        for (int i = 0; i < texts.length; i++) {
            texts[i] = more.get(i).strip();
            String plain = NumberText.plain(texts[i].replace(',', '.'), '.');
            if (plain != null) {
                found[count++] = NumberText.parsePlain(plain);
            }
        }
        numbers = Arrays.copyOf(found, count);
    }

    boolean spells(String text) {
        for (String spelling : texts) {
            if (spelling.equals(text)) {
                return true;
            }
        }
        // In lower case, mm is a unit.
        return text.length() <= LONGEST_USUAL
                && switch (text.toLowerCase(Locale.ROOT)) {
                    case "", "na", "n/a", "nan", "-nan", "null", "#n/a", "-", "\u2212", "\u2013", "\u2014" -> true;
                    case ".", "..", "...", ":", "***", "****" -> true; // as statistical offices write it
                    default -> text.equals("MM");
                };
    }

    /** A code such as -9999 also stands for -9999.0. */
    boolean isCode(double value) {
        for (double code : numbers) {
            if (code == value) {
                return true;
            }
        }
        return false;
    }
}
