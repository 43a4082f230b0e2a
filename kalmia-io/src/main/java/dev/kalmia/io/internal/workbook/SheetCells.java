package dev.kalmia.io.internal.workbook;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Xml;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor over the stored rows of a sheet and their cells. A formula is its saved result. */
public final class SheetCells implements Closeable {
    private static final int ROW = 3;
    private static final int CELL = 4;

    private final Workbook workbook;
    private final InputStream in;
    private @Nullable Xml xml;
    private long row;
    private int column;
    private String text = "";
    private boolean isNumber;

    public SheetCells(Workbook workbook, Workbook.Sheet sheet) throws IOException {
        this.workbook = workbook;
        in = workbook.archive.open(sheet.part());
    }

    public boolean nextRow() throws IOException {
        try {
            if (xml == null) {
                xml = new Xml(in, workbook.name);
            }
            while (xml.nextInside(0)) {
                if (xml.depth() == ROW && xml.element().equals("row")) {
                    String number = xml.attribute("r");
                    row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
                    column = -1;
                    return true;
                }
            }
            return false;
        } catch (KalmiaException problem) {
            throw workbook.inUsersWords(problem);
        } catch (NumberFormatException problem) {
            throw workbook.damaged(problem);
        }
    }

    /** Moves to the row's next stored cell; returns false at the row's end. */
    public boolean nextCell() throws IOException {
        Xml at = Objects.requireNonNull(xml);
        try {
            while (at.nextInside(ROW)) {
                if (at.depth() == CELL && at.element().equals("c")) {
                    column = columnOf(at.attribute("r"));
                    read(at);
                    return true;
                }
            }
            return false;
        } catch (KalmiaException problem) {
            throw workbook.inUsersWords(problem);
        } catch (IllegalArgumentException | IndexOutOfBoundsException problem) {
            throw workbook.damaged(problem);
        }
    }

    /** Reads the letters of a place such as AB12. */
    private int columnOf(String place) {
        int number = 0;
        for (int i = 0; i < Math.min(place.length(), 4) && place.charAt(i) >= 'A' && place.charAt(i) <= 'Z'; i++) {
            number = 26 * number + place.charAt(i) - 'A' + 1;
        }
        if (number > 0 && number <= column + 1) {
            throw new IllegalArgumentException("the cell " + place + " is out of order");
        }
        return number == 0 ? column + 1 : number - 1;
    }

    private void read(Xml at) throws IOException {
        String type = at.attribute("t");
        String style = at.attribute("s");
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        NumberLook look = index < workbook.styles.size() ? workbook.styles.get(index) : NumberLook.NUMBER;
        String value = "";
        String formula = null;
        while (at.nextInside(CELL)) {
            switch (at.element()) {
                case "v" -> value = at.text();
                case "is" -> value = Workbook.richText(at);
                case "f" -> formula = at.text();
                default -> {}
            }
        }
        isNumber = !value.isEmpty() && (type.isEmpty() || type.equals("n"));
        if (value.isEmpty()) {
            // A formula that no spreadsheet has worked out is not a missing value.
            text = formula == null || type.equals("str") ? "" : "=" + formula;
            return;
        }
        text = switch (type) {
            case "", "n" -> look.show(value.strip(), workbook.from1904);
            case "s" -> workbook.texts.get(Integer.parseInt(value.strip()));
            case "b" -> Boolean.toString(value.equals("1") || value.equals("true"));
            case "d" -> look.showIso(value.strip());
            default -> value;
        };
    }

    /** Returns the row's number, from 1. */
    public long row() {
        return row;
    }

    /** Returns the cell's column, from 0. */
    public int column() {
        return column;
    }

    public String text() {
        return text;
    }

    /** Tells whether the cell is stored as a number, whose decimal mark is therefore a point. */
    public boolean isNumber() {
        return isNumber;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
