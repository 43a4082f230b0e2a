package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.workbook.SheetCells;
import java.io.IOException;

/** A sheet's rows as records, with the empty rows and cells that it does not store. */
final class SheetRecords implements Records {
    private static final int MOST_ROWS = 1 << 20;

    private final SheetCells sheet;
    private final int width;
    private final String name;
    private boolean waiting;
    private long line;

    SheetRecords(SheetCells sheet, int width, String name) {
        this.sheet = sheet;
        this.width = width;
        this.name = name;
    }

    @Override
    public boolean next(Cells cells) throws IOException {
        if (!waiting && !sheet.nextRow()) {
            return false;
        }
        cells.count = 0;
        cells.line = ++line;
        waiting = sheet.row() > line && sheet.row() <= MOST_ROWS;
        while (!waiting && sheet.nextCell()) {
            if (sheet.column() >= Limits.COLUMNS) {
                throw Limits.manyColumns(name, line);
            }
            if (sheet.text().isEmpty()) {
                continue;
            }
            while (cells.count < sheet.column()) {
                cells.append("");
            }
            cells.typed.set(cells.count, sheet.isNumber());
            cells.append(sheet.text());
            if (cells.end(cells.count - 1) > Limits.LINE_BYTES) {
                throw Limits.longLine(name, line);
            }
        }
        cells.count = cells.filled();
        cells.padTo(width);
        return true;
    }

    @Override
    public void close() throws IOException {
        sheet.close();
    }
}
