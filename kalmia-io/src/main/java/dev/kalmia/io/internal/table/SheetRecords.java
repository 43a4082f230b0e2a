package dev.kalmia.io.internal.table;

import dev.kalmia.io.internal.text.NumberText;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.Locale;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A sheet's rows as text: numbers with all their digits, formulas by their saved results, and dates in ISO form. */
final class SheetRecords implements Records {
    private static final int MOST_ROWS = 1 << 20;
    private static final double LAST_DAY = 2_958_466;

    private enum Look {
        NUMBER,
        DATE,
        DATE_AND_CLOCK,
        CLOCK
    }

    private final boolean from1904;
    private final int width;
    private final String name;
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private @Nullable Row waiting;
    private long line;

    SheetRecords(Sheet sheet, boolean from1904, int width, String name) {
        this.from1904 = from1904;
        this.width = width;
        this.name = name;
        try {
            stream = sheet.openStream();
            rows = stream.iterator();
        } catch (IOException | RuntimeException problem) {
            throw WorkbookFormat.damaged(name, problem);
        }
    }

    @Override
    public boolean next(Cells cells) {
        try {
            if (waiting == null) {
                if (!rows.hasNext()) {
                    return false;
                }
                waiting = rows.next();
            }
            cells.count = 0;
            cells.line = ++line;
            // A sheet does not store its empty rows.
            if (waiting.getRowNum() <= line || waiting.getRowNum() > MOST_ROWS) {
                if (waiting.getCellCount() > Limits.COLUMNS) {
                    throw Limits.manyColumns(name, line);
                }
                for (Cell cell : waiting) {
                    cells.typed.set(cells.count, cell != null && cell.getValue() instanceof Number);
                    cells.append(cell == null ? "" : text(cell));
                    if (cells.end(cells.count - 1) > Limits.LINE_BYTES) {
                        throw Limits.longLine(name, line);
                    }
                }
                waiting = null;
            }
            cells.count = cells.filled();
            cells.padTo(width);
            return true;
        } catch (RuntimeException problem) {
            throw WorkbookFormat.damaged(name, problem);
        }
    }

    private String text(Cell cell) {
        String raw = cell.getRawValue();
        if (raw == null || raw.isEmpty()) {
            // A formula that no spreadsheet has worked out is not a missing value.
            boolean unworked = cell.getFormula() != null && !(cell.getValue() instanceof String);
            return unworked ? "=" + cell.getFormula() : cell.getText();
        }
        if (cell.getValue() instanceof Boolean truth) {
            return truth.toString();
        }
        if (!(cell.getValue() instanceof Number)) {
            return cell.getType() == CellType.ERROR ? raw : cell.getText();
        }
        double value = NumberText.parsePlain(raw);
        Look look = look(cell);
        if (look != Look.NUMBER && value >= 0 && value < LAST_DAY) {
            return date(value, look);
        }
        // Excel saves 0.1 as 0.10000000000000001, which would not do for a key or a time.
        if (raw.length() > 16 && raw.indexOf('.') >= 0 && Double.isFinite(value)) {
            BigDecimal shown = new BigDecimal(value, new MathContext(15)).stripTrailingZeros();
            return shown.doubleValue() == value ? shown.toPlainString() : raw;
        }
        return raw;
    }

    private static Look look(Cell cell) {
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
            return Look.DATE;
        }
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return Look.CLOCK;
        }
        if (id == 0 || id == 22 || cell.getDataFormatString() == null) {
            return id == 22 ? Look.DATE_AND_CLOCK : Look.NUMBER;
        }
        String codes = cell.getDataFormatString()
                .toLowerCase(Locale.ROOT)
                .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "");
        boolean clock = codes.contains("h") || codes.contains("s");
        if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
            return clock ? Look.DATE_AND_CLOCK : Look.DATE;
        }
        return clock ? Look.CLOCK : Look.NUMBER;
    }

    /** A spreadsheet keeps time to the millisecond, and believes in 29 February 1900. */
    private String date(double days, Look look) {
        long millis = Math.round(days * 86_400_000);
        LocalDateTime origin =
                from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, days < 60 ? 31 : 30, 0, 0);
        LocalDateTime time = origin.plusSeconds(millis / 1000).plusNanos(millis % 1000 * 1_000_000);
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        if (look == Look.CLOCK && days < 41) {
            return days < 1 ? clock : millis / 3_600_000 + clock.substring(2);
        }
        return time.toLocalDate() + (look == Look.DATE && millis % 86_400_000 == 0 ? "" : " " + clock);
    }

    @Override
    public void close() {
        stream.close();
    }
}
