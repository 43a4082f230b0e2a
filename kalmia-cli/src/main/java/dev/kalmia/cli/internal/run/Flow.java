package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Cautions;
import dev.kalmia.cli.internal.data.Memory;
import dev.kalmia.cli.internal.data.Roles;
import dev.kalmia.cli.internal.data.TimeScan;
import dev.kalmia.cli.internal.plan.Planner;
import dev.kalmia.cli.internal.result.Findings;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.table.KeyIndex;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows through the filters, and writes each answer in the input's order as soon as it is known.
 *
 * <p>Rows may wait in two places: for earlier rows, up to a delay, and for later ones, up to a lag. A file that is out
 * of order is a stream whose delay was measured first.
 */
public final class Flow {
    /** A key that falls silent under a lag holds up the output; beyond this many rows it is answered as it stands. */
    private static final int MOST_HELD_UP = 100_000;

    /** A row that is exactly the delay late must not be judged by the last bit of a difference. */
    private static final double ROUNDING = 1e-12;

    private final Job job;
    private final Roles roles;
    private final Table table;
    private final Outputs outputs;
    private final OutputColumns columns;
    private final CsvWriter csv;
    private final Filters filters;
    private final @Nullable Findings findings;
    private final @Nullable TimeColumn time;
    private final List<Integer> labels;
    private final KeyIndex keys = new KeyIndex();
    private final List<Integer> stateOfKey = new ArrayList<>();
    private final Map<String, Integer> resumed = new HashMap<>();
    private final PriorityQueue<Row> early = new PriorityQueue<>();
    private final ArrayDeque<Row> unwritten = new ArrayDeque<>();
    private final boolean flagsLate;

    /** NaN if rows are taken as they come. */
    private final double delay;

    /** The one row that serves again and again, where none ever waits. */
    private final @Nullable Row reused;

    private @Nullable Time newest;
    private long rows;
    private long lateRows;
    private long sharedTimes;
    private long outliers;
    private boolean warnedOfSilence;

    private Flow(Job job, Outputs outputs) {
        this.job = job;
        this.outputs = outputs;
        roles = job.roles();
        table = roles.table();
        time = roles.time().orElse(null);
        labels = roles.labels();
        columns = OutputColumns.ofEstimates(job.arguments(), roles, job.channels());
        csv = new CsvWriter(outputs.result().stream());
        findings = Findings.areWanted(job.arguments()) ? new Findings(job.input(), roles, job.channels()) : null;
        filters = new Filters(job, columns, findings);
        flagsLate = time != null && (table.isLive() || job.arguments().has(Option.MAX_DELAY));
        delay = findDelay();
        reused = Double.isNaN(delay) && !job.arguments().has(Option.LAG) ? newRow() : null;
    }

    public static void run(Job job, Outputs outputs) {
        new Flow(job, outputs).run();
    }

    private double findDelay() {
        if (job.arguments().has(Option.MAX_DELAY)) {
            if (time == null) {
                throw new KalmiaException(
                        table.name() + ": --max-delay needs times; name their column with --time COL");
            }
            return Step.parse(job.arguments().require(Option.MAX_DELAY)).length(time);
        }
        TimeScan survey = job.timing().survey().orElse(null);
        if (survey == null) {
            return Double.NaN;
        }
        double perRow = 220 + 70 * labels.size() + 8 * columns.names().size();
        Memory.require(
                job.input(),
                survey.rowsHeld(),
                perRow * (double) survey.rowsHeld(),
                "they are out of order, so sort them by time");
        return survey.delay().orElse(Double.NaN);
    }

    private Row newRow() {
        return new Row(new double[roles.width()], columns.blank());
    }

    private void run() {
        Resumption resumption = job.arguments().has(Option.STATE) ? new Resumption(job, filters) : null;
        if (resumption != null) {
            newest = resumption.restore().orElse(null);
            for (int key = 0; key < filters.keyCount(); key++) {
                resumed.put(filters.name(key), key);
            }
        }
        if (roles.key() < 0 && filters.keyCount() == 0) {
            filters.add(null);
        }
        List<String> header = new ArrayList<>(columns.names());
        header.addAll(flagsLate ? List.of("late") : List.of());
        csv.header(header);
        if (table.isLive()) {
            listen(resumption);
        } else {
            readFile();
            finish(resumption);
        }
    }

    private void readFile() {
        boolean rowsAreShown = !job.arguments().has(Option.OUTPUT);
        try (Progress progress = rowsAreShown
                ? Progress.none(job.input().console())
                : Progress.of(job.input().console(), "rows", table.estimatedRows())) {
            while (table.next()) {
                read();
                if ((rows & 0xFFF) == 0) {
                    progress.advance(0x1000);
                }
            }
        }
        if (rows == 0 && !job.arguments().has(Option.STATE)) {
            throw table.noRows();
        }
    }

    /** A stream such as tail -f ends only by a signal, and must then save what it has. */
    private void listen(@Nullable Resumption resumption) {
        try (Shutdown ending = new Shutdown(job.input().console(), () -> finish(resumption))) {
            table.beforeWaiting(() -> ending.unlessEnded(csv::flush));
            Runnable read = this::read;
            while (table.next()) {
                ending.unlessEnded(read);
            }
            ending.end();
        } catch (KalmiaException mistake) {
            // What was answered before the mistake still stands.
            csv.flush();
            throw mistake;
        }
    }

    private void read() {
        Row row = reused == null ? newRow() : reused;
        rows++;
        row.line = table.line();
        row.time = time == null ? Time.of(rows, 0) : time.read();
        row.key = roles.key() < 0 ? 0 : key();
        roles.read(row.values);
        row.isLate = filters.isBehind(row)
                || (flagsLate && newest != null && newest.minus(row.time) > delay * (1 + ROUNDING));
        if (row.isLate) {
            row = late(row);
        } else {
            int order = newest == null ? 1 : row.time.compareTo(newest);
            sharedTimes += order == 0 ? 1 : 0;
            newest = order > 0 ? row.time : newest;
        }
        if (reused == null) {
            enqueue(row, newest == null ? row.time : newest);
            return;
        }
        if (!row.isLate) {
            filters.take(row);
        }
        for (int i = 0; i < labels.size(); i++) {
            csv.cell(table, labels.get(i));
        }
        write(row);
    }

    private int key() {
        int index = keys.indexOf(table, roles.key());
        if (index == stateOfKey.size()) {
            String name = keys.get(index);
            Integer known = resumed.remove(name);
            stateOfKey.add(known == null ? filters.keyCount() : known);
            if (known == null) {
                filters.add(name);
            }
        }
        return stateOfKey.get(index);
    }

    /** Returns the row with no estimates. */
    private Row late(Row row) {
        if (!flagsLate) {
            throw table.mistake(
                    "this row is earlier than one that " + job.arguments().require(Option.STATE)
                            + " has already taken; give only newer rows, or add --max-delay 0 to flag such rows as late");
        }
        if (lateRows++ == 0) {
            job.input()
                    .console()
                    .remark(table.name() + ", line " + row.line + " came late; such rows are flagged and left out,"
                            + " unless they are within --max-delay");
        }
        Row blank = new Row(row.values, columns.blank());
        blank.isLate = true;
        blank.isAnswered = true;
        return blank;
    }

    private void enqueue(Row row, Time latest) {
        String[] typed = new String[labels.size()];
        for (int i = 0; i < typed.length; i++) {
            typed[i] = table.text(labels.get(i));
        }
        row.labels = List.of(typed);
        unwritten.addLast(row);
        if (!row.isLate) {
            early.add(row);
        }
        while (!early.isEmpty() && !(latest.minus(early.element().time) < delay * (1 - ROUNDING))) {
            filters.take(early.remove());
        }
        if (unwritten.size() - early.size() > MOST_HELD_UP + filters.rowsLagging()) {
            release(unwritten.element());
        }
        writeAnswered();
    }

    /** Answers the row that holds up the output: one whose key fell silent, or whose time lies far ahead. */
    private void release(Row oldest) {
        while (flagsLate
                && !oldest.isAnswered
                && !early.isEmpty()
                && early.element().compareTo(oldest) <= 0) {
            filters.take(early.remove());
        }
        if (!oldest.isAnswered && filters.answerEarly(oldest.key) && !warnedOfSilence) {
            warnedOfSilence = true;
            job.input()
                    .console()
                    .remark("the key " + filters.name(oldest.key) + " fell silent, so its last rows are answered"
                            + " with less than the whole lag, as are those of any other that does");
        }
    }

    private void writeAnswered() {
        while (!unwritten.isEmpty() && unwritten.element().isAnswered) {
            Row row = unwritten.remove();
            for (String label : row.labels) {
                csv.text(label);
            }
            write(row);
        }
    }

    private void write(Row row) {
        columns.write(row.values, row.cells, csv);
        outliers += columns.hasOutlier(row.cells) ? 1 : 0;
        if (flagsLate) {
            csv.bool(row.isLate);
        }
        csv.endRow();
    }

    private void finish(@Nullable Resumption resumption) {
        while (!early.isEmpty()) {
            filters.take(early.remove());
        }
        for (int key = 0; key < filters.keyCount(); key++) {
            while (filters.answerEarly(key)) {
                writeAnswered();
            }
        }
        writeAnswered();
        csv.flush();
        if (roles.key() < 0 && !Planner.needsData(job.input(), roles)) {
            Cautions.ofSharedTimes(job.input().console(), sharedTimes, rows);
        }
        Cautions.ofOutliers(job.input().console(), outliers, rows);
        if (findings != null) {
            findings.write(rows, lateRows, outputs);
        }
        // The state goes last: after a crash, rows may be answered twice, but never lost.
        outputs.commit();
        if (resumption != null) {
            resumption.save(newest);
        }
    }
}
