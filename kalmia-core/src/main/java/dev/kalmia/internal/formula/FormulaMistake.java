package dev.kalmia.internal.formula;

/** The cause of a mistake in a formula, from which a model file works out the line and the column. */
public final class FormulaMistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The formula's {@link Formula#place}. */
    public final String place;

    /** The character, counted from 0. */
    public final int at;

    FormulaMistake(String place, int at, String problem) {
        super(problem, null, false, false);
        this.place = place;
        this.at = at;
    }
}
