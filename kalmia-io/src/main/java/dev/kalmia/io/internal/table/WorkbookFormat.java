package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an .xlsx workbook: the one named, or the first visible one that holds data. */
final class WorkbookFormat extends Format {
    private final String name;
    private final ReadableWorkbook workbook;
    private Sheet sheet;
    private TableLayout layout;

    WorkbookFormat(Path file, String name, ReadOptions options) throws IOException {
        this.name = name;
        WorkbookLimits.check(file, name);
        try {
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException problem) {
            throw damaged(name, problem);
        }
        try {
            List<Sheet> candidates = candidates(options);
            sheet = candidates.get(0);
            layout = layoutOf(sheet, options);
            for (int i = 1; i < candidates.size() && !layout.hasData(); i++) {
                TableLayout later = layoutOf(candidates.get(i), options);
                if (later.hasData()) {
                    sheet = candidates.get(i);
                    layout = later;
                }
            }
            if (layout.columns().isEmpty()) {
                throw LayoutFinder.empty(name);
            }
            if (candidates.size() > 1) {
                options.remarks.accept(name + ": reading the sheet " + Failures.quote(sheet.getName())
                        + "; --sheet NAME picks another of " + names(candidates));
            }
        } catch (IOException | RuntimeException problem) {
            workbook.close();
            throw problem;
        }
    }

    static KalmiaException damaged(String name, Exception problem) {
        return problem instanceof KalmiaException known
                ? known
                : new KalmiaException(name + " is a damaged workbook; save it again as .xlsx, or as CSV", problem);
    }

    private List<Sheet> candidates(ReadOptions options) {
        List<Sheet> all = workbook.getSheets().toList();
        List<Sheet> found = new ArrayList<>();
        for (Sheet each : all) {
            if (options.sheet == null
                    ? each.getVisibility() == SheetVisibility.VISIBLE
                    : options.sheet
                            .strip()
                            .equalsIgnoreCase(String.valueOf(each.getName()).strip())) {
                found.add(each);
            }
        }
        if (found.isEmpty()) {
            String wanted = options.sheet == null ? "visible sheet" : "sheet " + Failures.quote(options.sheet);
            throw new KalmiaException(name + " has no " + wanted + "; give --sheet one of " + names(all));
        }
        return found;
    }

    private static String names(List<Sheet> sheets) {
        return String.join(", ", sheets.stream().limit(30).map(Sheet::getName).toList());
    }

    private TableLayout layoutOf(Sheet candidate, ReadOptions options) throws IOException {
        Missing missing = new Missing(options.missing);
        int width = 1;
        try (Records records = new SheetRecords(candidate, workbook.isDate1904(), 1, name)) {
            for (Line line : Line.readSome(records, missing)) {
                width = Math.max(width, line.filled);
            }
        }
        // A sheet does not store the empty cells at the end of a row.
        try (Records records = new SheetRecords(candidate, workbook.isDate1904(), width, name)) {
            return new LayoutFinder(Line.readSome(records, missing), Delimiter.TAB, options, name).find();
        }
    }

    @Override
    TableLayout layout() {
        return layout;
    }

    @Override
    Records read() {
        return new SheetRecords(sheet, workbook.isDate1904(), layout.columns().size(), name);
    }

    @Override
    Records readAgain() {
        return read();
    }

    @Override
    boolean isFreehand() {
        return true;
    }

    @Override
    long estimatedRows() {
        return -1;
    }

    @Override
    double progress() {
        return Double.NaN;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
