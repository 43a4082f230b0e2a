package dev.kalmia.io.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A column's cells as they were typed, at four bytes a row beyond the text itself. */
public final class TextColumn {
    /** Pages keep growth from copying all that is held, and the total from the limit of one array. */
    private static final int PAGE_BITS = 10;

    private static final int PAGE = 1 << PAGE_BITS;

    private byte[][] texts = new byte[4][];
    private int[][] ends = new int[4][];
    private int size;

    /** Adds a cell of the table's current row. */
    public void add(Table table, int column) {
        Cells cells = table.cells();
        int page = size >> PAGE_BITS;
        if (size % PAGE == 0) {
            if (page == texts.length) {
                texts = Arrays.copyOf(texts, 2 * page);
                ends = Arrays.copyOf(ends, 2 * page);
            }
            texts[page] = new byte[page == 0 ? PAGE : end(size - 1)];
            ends[page] = new int[PAGE];
        }
        int start = start(size);
        int length = cells.end(column) - cells.start(column);
        if (start + length > texts[page].length) {
            texts[page] = Arrays.copyOf(texts[page], start + length + start / 4);
        }
        System.arraycopy(cells.bytes, cells.start(column), texts[page], start, length);
        ends[page][size++ % PAGE] = start + length;
    }

    public int size() {
        return size;
    }

    public String get(int row) {
        return new String(bytes(row), start(row), end(row) - start(row), StandardCharsets.UTF_8);
    }

    /** Returns the array in which a row's UTF-8 lies, from {@link #start} to {@link #end}. */
    public byte[] bytes(int row) {
        return texts[row >> PAGE_BITS];
    }

    public int start(int row) {
        return row % PAGE == 0 ? 0 : end(row - 1);
    }

    public int end(int row) {
        return ends[row >> PAGE_BITS][row % PAGE];
    }
}
