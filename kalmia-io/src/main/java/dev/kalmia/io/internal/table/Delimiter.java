package dev.kalmia.io.internal.table;

/** What separates cells. Where several read a file equally well, the earliest is taken. */
enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    /** Two spaces or more, so that a cell may hold single ones. */
    ALIGNED(' '),
    SPACE(' '),
    NONE('\n');

    final byte symbol;

    Delimiter(char symbol) {
        this.symbol = (byte) symbol;
    }

    boolean isBlank() {
        return symbol == ' ';
    }

    /** Tells whether an empty cell leaves a trace. */
    boolean isMark() {
        return !isBlank() && this != NONE;
    }
}
