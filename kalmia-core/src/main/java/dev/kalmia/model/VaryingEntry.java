package dev.kalmia.model;

/**
 * A matrix entry that takes its value from an input on each row.
 *
 * @param coefficient the matrix
 * @param row the entry's row, from 0
 * @param column the entry's column, from 0
 * @param input one of {@link Model#inputNames()}
 */
public record VaryingEntry(Coefficient coefficient, int row, int column, String input) {}
