package dev.kalmia.model;

import dev.kalmia.KalmiaException;

/** A row of data that cannot be used. A filter that throws this is left as it was. */
public final class RowException extends KalmiaException {
    private static final long serialVersionUID = 1L;

    /** The row's index. */
    private final long row;

    /** The message without the row. */
    private final String problem;

    /** Reports a problem with the row at an index counted from 0. */
    public RowException(long row, String problem) {
        super("row " + row + " (counted from 0): " + problem);
        this.row = row;
        this.problem = problem;
    }

    /** Returns the row's index, from 0. */
    public long row() {
        return row;
    }

    /** Returns the problem and its cure without the row, for a caller that can name a better place. */
    public String problem() {
        return problem;
    }
}
