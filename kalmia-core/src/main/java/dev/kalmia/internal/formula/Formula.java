package dev.kalmia.internal.formula;

import dev.kalmia.model.ModelException;

/**
 * A formula as it was given, and its place in the model.
 *
 * @param key the part of the model, as a model file names it
 * @param name what it is the formula of; empty for an entry of a matrix or of the prior
 * @param row an entry's row, from 0
 * @param column an entry's column, from 0
 */
public record Formula(String key, String name, int row, int column, String text) {
    public static final String LET = "let";
    public static final String NOISE = "noise";
    public static final String OUTPUTS = "outputs";
    public static final String PRIOR_MEAN = "the prior's mean";
    public static final String PRIOR_COVARIANCE = "the prior's covariance";

    private static final int LONGEST_QUOTED = 200;

    public static Formula named(String key, String name, String text) {
        if (name.isBlank()) {
            throw new ModelException(key, key + " has an empty name; give each formula its own");
        }
        return new Formula(key, name, 0, 0, text);
    }

    public boolean isEntry() {
        return name.isEmpty();
    }

    public boolean isOfPrior() {
        return key.equals(PRIOR_MEAN) || key.equals(PRIOR_COVARIANCE);
    }

    /** Names the place. Saved state records it, so it must never change. */
    public String place() {
        return isEntry() ? key + " entry " + (row + 1) + "," + (column + 1) : key + " " + name;
    }

    /** Returns a mistake at a character of the text, counted from 0. */
    public ModelException mistake(int at, String problem) {
        ModelException mistake =
                new ModelException(isOfPrior() ? "prior" : key, this + ", character " + (at + 1) + ": " + problem);
        mistake.initCause(new FormulaMistake(place(), at, problem));
        return mistake;
    }

    @Override
    public String toString() {
        String line = text.strip().replace('\n', ' ');
        return place() + " (" + (line.length() > LONGEST_QUOTED ? line.substring(0, LONGEST_QUOTED) + "..." : line)
                + ")";
    }
}
