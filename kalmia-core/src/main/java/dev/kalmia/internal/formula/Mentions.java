package dev.kalmia.internal.formula;

import dev.kalmia.model.ModelException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The names and the columns in a formula, found without knowing what they stand for. */
public final class Mentions implements FormulaParser.Names {
    /** In order of first use, up to any mistake. */
    public final Set<String> names = new LinkedHashSet<>();

    public final Set<String> columns = new LinkedHashSet<>();

    /** Whether the text is a formula at all. */
    public final boolean isWellFormed;

    public Mentions(String text) {
        isWellFormed = parses(text);
    }

    private boolean parses(String text) {
        try {
            FormulaParser.parse(new Formula("", "", 0, 0, text), new Terms(), this);
            return true;
        } catch (ModelException mistake) {
            return false;
        }
    }

    @Override
    public int value(String name) {
        names.add(name);
        return Terms.ONE;
    }

    @Override
    public int column(String name) {
        columns.add(name);
        return Terms.ONE;
    }

    @Override
    public int table(String name, int argument) {
        return Terms.ONE;
    }

    @Override
    public Collection<String> values() {
        return List.of();
    }

    @Override
    public Collection<String> tables() {
        return List.of();
    }
}
