package dev.kalmia.io.internal.table;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Archive;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.workbook.SheetCells;
import dev.kalmia.io.internal.workbook.Workbook;
import dev.kalmia.io.internal.workbook.Workbook.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One sheet of an .xlsx workbook: the one named, or the first visible one that holds data. */
final class WorkbookFormat extends Format {
    private final String name;
    private final Archive archive;
    private final Workbook workbook;
    private Sheet sheet;
    private TableLayout layout;

    /** Takes over the archive, once it has succeeded. */
    WorkbookFormat(Source source, Archive archive, ReadOptions options) throws IOException {
        super(source);
        this.archive = archive;
        name = source.name();
        workbook = new Workbook(archive, name);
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
            options.remarks.accept(name + ": reading the sheet " + Failures.quote(sheet.name())
                    + "; --sheet NAME picks another of " + names(candidates));
        }
    }

    private List<Sheet> candidates(ReadOptions options) {
        List<Sheet> all = workbook.sheets();
        List<Sheet> found = new ArrayList<>();
        for (Sheet each : all) {
            if (options.sheet == null
                    ? each.isVisible()
                    : options.sheet.strip().equalsIgnoreCase(each.name().strip())) {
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
        return Failures.list(sheets.stream().map(Sheet::name).toList());
    }

    private TableLayout layoutOf(Sheet candidate, ReadOptions options) throws IOException {
        Missing missing = new Missing(options.missing);
        int width = 1;
        try (Records records = new SheetRecords(new SheetCells(workbook, candidate), 1, name)) {
            for (Line line : Line.readSome(records, missing)) {
                width = Math.max(width, line.filled);
            }
        }
        // A sheet does not store the empty cells at the end of a row.
        try (Records records = new SheetRecords(new SheetCells(workbook, candidate), width, name)) {
            return new LayoutFinder(Line.readSome(records, missing), Delimiter.TAB, options, name).find();
        }
    }

    @Override
    TableLayout layout() {
        return layout;
    }

    @Override
    Records read() throws IOException {
        return new SheetRecords(
                new SheetCells(workbook, sheet), layout.columns().size(), name);
    }

    @Override
    Records readAgain() throws IOException {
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
        archive.close();
    }
}
