package dev.kalmia.io.internal.modelfile;

import dev.kalmia.internal.formula.FormulaParser;
import dev.kalmia.internal.formula.Mentions;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * The names that a file's entries may use.
 *
 * @param others the states, noises and let names
 * @param hasFormulas whether the file has a key that only a file of formulas has
 */
record Vocabulary(Collection<String> parameters, Collection<String> others, boolean hasFormulas) {
    /** Returns the column that an entry is, or null. Released files read all that follows a $ as one column's name. */
    @Nullable
    String column(Node entry) {
        String text = entry.text;
        if (!text.startsWith("$") || text.length() == 1) {
            return null;
        }
        if (entry.dollar == Node.Dollar.COLUMN || FormulaParser.isPlainColumn(text)) {
            return text.substring(1);
        }
        if (text.startsWith("${") && text.indexOf('}') == text.length() - 1 && text.length() > 3) {
            return text.substring(2, text.length() - 1);
        }
        boolean mayBeFormula = entry.dollar == Node.Dollar.FORMULA || hasFormulas || text.startsWith("${");
        return mayBeFormula && new Mentions(text).isWellFormed ? null : text.substring(1);
    }

    /** Tells whether an entry that is no number, column or parameter was meant as a formula. */
    boolean isFormula(Node entry) {
        String text = entry.text;
        if (FormulaParser.isName(text)) {
            return others.contains(text) || text.equals("dt") || text.equals("pi");
        }
        for (int i = 1; i < text.length(); i++) {
            if ("+-*/^(".indexOf(text.charAt(i)) >= 0) {
                return true;
            }
        }
        return !text.isBlank() && (hasFormulas || new Mentions(text).isWellFormed);
    }

    /** Returns a column as a formula names it. */
    static String formulaOf(String column) {
        return FormulaParser.isPlainColumn("$" + column) ? "$" + column : "${" + column + "}";
    }

    /** Tells whether a formula reads a name. One with a mistake counts as reading it, so that the mistake is told. */
    static boolean mentions(String formula, String name) {
        if (!formula.contains(name)) {
            return false;
        }
        Mentions mentions = new Mentions(formula);
        return formula.equals(name) || !mentions.isWellFormed || mentions.names.contains(name);
    }
}
