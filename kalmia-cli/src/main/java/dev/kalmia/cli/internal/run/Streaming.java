package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Cautions;
import dev.kalmia.cli.internal.data.KeySpellings;
import dev.kalmia.cli.internal.data.Memory;
import dev.kalmia.cli.internal.data.TimeScan;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.cli.internal.plan.Planner;
import dev.kalmia.cli.internal.result.Findings;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.result.RowWriter;
import dev.kalmia.internal.road.Delay;
import dev.kalmia.internal.road.Fleet;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.table.KeyIndex;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows through the fleet, and writes each answer in the input's order as soon as it is known.
 *
 * <p>Rows may wait in two places: for earlier rows, up to a delay, and for later ones, up to a lag. A file that is out
 * of order is a stream whose delay was measured first.
 */
public final class Streaming {
    /** A key that falls silent under a lag holds up the output; beyond this many rows it is answered as it stands. */
    private static final int MOST_HELD_UP = 100_000;

    /** A row that is exactly the delay late must not be judged by the last bit of a difference. */
    private static final double ROUNDING = 1e-12;

    /** The most cores that filter one model's keys at once. */
    private static final int DESKS = 16;

    private final Setup setup;
    private final Job job;
    private final Roles roles;
    private final Table table;
    private final Outputs outputs;
    private final OutputColumns columns;
    private final Findings findings;
    private final StreamAnswers answers;
    private final Fleet<Time, StreamRow> fleet;
    private final StreamRow.Picker picker;
    private final @Nullable Resumption resumption;
    private final RowWriter writer;
    private final @Nullable TimeColumn time;
    private final List<Integer> labels;
    private final KeyIndex keys = new KeyIndex();
    private final List<String> keyNames = new ArrayList<>();
    private final KeySpellings spellings;
    private final ArrayDeque<StreamRow> unwritten = new ArrayDeque<>();

    /** The one row that serves again and again, where none ever waits. */
    private final @Nullable StreamRow reused;

    /** Takes that row's place in a file with keys. */
    private final @Nullable RowBlock block;

    /** Without times, a resumed run counts on from the last row of the one before. */
    private final long rowsBefore;

    private long rows;
    private long sharedTimes;
    private boolean warnedOfSilence;

    private Streaming(Setup setup, Outputs outputs, @Nullable Resumption resumption) {
        this.setup = setup;
        this.outputs = outputs;
        job = setup.job();
        roles = setup.roles();
        table = roles.table();
        time = roles.time().orElse(null);
        labels = roles.labels();
        columns = OutputColumns.ofEstimates(job, roles, setup.channels());
        findings = new Findings(setup.input(), roles, setup.channels());
        picker = new StreamRow.Picker(setup.channels());
        StreamLanes lanes = new StreamLanes(setup);
        answers = new StreamAnswers(setup, columns, lanes, findings);
        Delay<Time> delay = findDelay();
        fleet = new Fleet<>(
                new Fleet.Rules<>(
                        FileTimeline.of(roles),
                        roles.gate(),
                        delay,
                        job.lag().orElse(Fleet.NO_LAG),
                        !roles.isTrack(),
                        columns.flagsLate(),
                        DESKS),
                lanes,
                answers);
        this.resumption = resumption;
        Time newest = resumption == null
                ? null
                : resumption.restore(fleet, delay == null || job.maxDelay().isPresent());
        rowsBefore = newest == null ? 0 : newest.whole();
        fleet.keys().forEach(answers::introduce);
        spellings = new KeySpellings(setup.input());
        fleet.keys().forEach(spellings::remember);
        if (roles.key() < 0) {
            lanes.apply(""); // a model that cannot run is refused before anything is written
            answers.introduce("");
        }
        writer = RowWriter.of(setup.input(), roles, columns, outputs);
        boolean waits = delay != null || job.lag().isPresent();
        // A fixed gain's lanes remember the last interval, and its step is too short to share out.
        boolean inBlocks = !waits && roles.key() >= 0 && !table.isLive() && !job.steady();
        block = inBlocks
                ? new RowBlock(roles, columns.names().size(), () -> newRow(new StreamRow.Picker(setup.channels())))
                : null;
        reused = waits || inBlocks ? null : newRow(picker);
        if (reused != null) {
            reused.labels = this::writeLabels;
        }
    }

    public static void run(Setup setup, Outputs outputs) {
        try (Resumption resumption = setup.job().resumes() ? new Resumption(setup) : null) {
            Streaming stream = new Streaming(setup, outputs, resumption);
            if (stream.table.isLive()) {
                stream.listen();
            } else {
                stream.readFile();
                stream.finish();
            }
        }
    }

    private @Nullable Delay<Time> findDelay() {
        if (job.maxDelay().isPresent()) {
            if (time == null) {
                throw new KalmiaException(
                        table.name() + ": --max-delay needs times; name their column with --time COL");
            }
            return new Span(job.maxDelay().get().length(time));
        }
        TimeScan scan = setup.timing().scan().orElse(null);
        if (scan == null || scan.delay().isEmpty()) {
            return null;
        }
        double perRow = 260 + 70 * labels.size() + 8 * columns.names().size();
        Memory.require(
                setup.input(),
                scan.rowsHeld(),
                perRow * (double) scan.rowsHeld(),
                "they are out of order, so sort them by time");
        return new Span(scan.delay().get());
    }

    private record Span(double length) implements Delay<Time> {
        @Override
        public int compare(Time time, Time newest) {
            double behind = newest.minus(time);
            return behind > length * (1 + ROUNDING) ? 1 : behind < length * (1 - ROUNDING) ? -1 : 0;
        }
    }

    private StreamRow newRow(StreamRow.Picker picker) {
        return new StreamRow(new double[roles.width()], columns.blank(), picker);
    }

    private void readFile() {
        Console console = setup.input().console();
        boolean shown = console.isTerminal() && job.destinations().output().isPresent();
        try (Progress progress = shown ? Progress.of(console, "rows", table.estimatedRows()) : Progress.none(console)) {
            while (table.next()) {
                read();
                if ((rows & 0xFFF) == 0) {
                    progress.advance(0x1000);
                }
            }
        } finally {
            // Also after a row that could not be read, since a mistake in an earlier one comes first.
            if (block != null) {
                block.answer(fleet, writer);
            }
        }
        if (rows == 0 && !job.resumes()) {
            throw table.noRows();
        }
    }

    /** A stream such as tail -f ends only by a signal, and must then save what it has. */
    private void listen() {
        try (Shutdown ending = new Shutdown(setup.input().console(), this::finish)) {
            table.beforeWaiting(() -> ending.unlessEnded(writer::flush));
            Runnable read = this::read;
            while (table.next()) {
                ending.unlessEnded(read);
            }
            ending.end();
        } catch (KalmiaException mistake) {
            writer.flush(); // what was answered before the mistake still stands
            throw mistake;
        }
    }

    private void read() {
        StreamRow row = block != null ? block.spare() : reused != null ? reused : newRow(picker);
        row.number = ++rows;
        row.line = table.line();
        row.time = time == null ? Time.of(rowsBefore + rows, 0) : time.read();
        row.key = roles.key() < 0 ? null : key();
        row.isLate = false;
        roles.read(row.values, columns.flagsLate());
        if (roles.isTrack()) {
            requireNanos(row.time);
        }
        if (block == null) {
            offer(row);
        } else if (block.keepSpare()) {
            block.answer(fleet, writer);
        }
    }

    private void offer(StreamRow row) {
        boolean sharesTime = row.time.equals(fleet.newest());
        fleet.offer(row);
        sharedTimes += sharesTime && !row.isLate ? 1 : 0;
        if (reused == null) {
            hold(row);
        } else {
            writer.write(row);
        }
    }

    private String key() {
        int index = keys.indexOf(table, roles.key());
        if (index == keyNames.size()) {
            keyNames.add(keys.get(index));
            answers.introduce(keyNames.get(index));
            spellings.check(keyNames.get(index), table.line());
        }
        return keyNames.get(index);
    }

    private void requireNanos(Time of) {
        try {
            of.toNanos();
        } catch (KalmiaException beyond) {
            throw table.mistake("a stream of fixes needs times within 292 years of 1970, or of 0; correct this one");
        }
    }

    private void writeLabels(CsvWriter csv) {
        for (int i = 0; i < labels.size(); i++) {
            csv.cell(table, labels.get(i));
        }
    }

    private void hold(StreamRow row) {
        String[] typed = new String[labels.size()];
        for (int i = 0; i < typed.length; i++) {
            typed[i] = table.text(labels.get(i));
        }
        row.labels = csv -> {
            for (String label : typed) {
                csv.text(label);
            }
        };
        unwritten.addLast(row);
        long lagging =
                (long) job.lag().orElse(0) * (roles.isTrack() ? 1 : fleet.keys().size());
        if (unwritten.size() - fleet.waitingCount() > MOST_HELD_UP + lagging) {
            release(unwritten.element());
        }
        writeAnswered();
    }

    /** Answers the row that holds up the output: one whose key fell silent, or whose time lies far ahead. */
    private void release(StreamRow oldest) {
        if (columns.flagsLate()) {
            fleet.applyWhile(first -> !oldest.isAnswered && first.compareTo(oldest.time) <= 0);
        }
        if (!oldest.isAnswered && fleet.hurry(oldest.key()) && !warnedOfSilence) {
            warnedOfSilence = true;
            setup.input()
                    .console()
                    .remark("the key " + oldest.key() + " fell silent, so its last rows are answered"
                            + " with less than the whole lag, as are those of any other that does");
        }
    }

    private void writeAnswered() {
        while (!unwritten.isEmpty() && unwritten.element().isAnswered) {
            writer.write(unwritten.remove());
        }
    }

    private void finish() {
        fleet.flush();
        writeAnswered();
        writer.finish();
        if (roles.key() < 0 && !roles.isTrack() && !Planner.needsData(setup.input(), roles)) {
            Cautions.ofSharedTimes(setup.input().console(), sharedTimes, rows);
        }
        findings.remarkOnOutliers();
        answers.remarkOnUnusable(rows);
        findings.write(rows, outputs);
        // The state goes last: after a crash, rows may be answered twice, but never lost.
        outputs.commit();
        if (resumption != null) {
            resumption.save(fleet);
        }
    }
}
