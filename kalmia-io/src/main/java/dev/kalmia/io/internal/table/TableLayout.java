package dev.kalmia.io.internal.table;

import java.util.List;
import java.util.Set;

/**
 * Where a file's table is.
 *
 * @param headerLine the line of the names, or 0 if there is none
 * @param firstLine the first line that may hold data
 * @param rowNames whether each row starts with a label that the header leaves out, as R writes
 * @param textFirst whether the first column holds text, so that a cell there may well start with #
 * @param score how well this reading explains the top of the file; 0 if it found no data
 * @param remark a guess that the user should hear of, or ""
 * @param above the header and the lines of words around it, which come again where files were joined
 */
record TableLayout(
        List<String> columns,
        long headerLine,
        long firstLine,
        boolean rowNames,
        boolean textFirst,
        double score,
        String remark,
        Set<List<String>> above) {

    /** Returns the layout of a format that names its own columns. */
    static TableLayout of(List<String> columns) {
        return new TableLayout(List.copyOf(columns), 0, 0, false, true, 1, "", Set.of());
    }

    boolean hasData() {
        return score > 0;
    }
}
