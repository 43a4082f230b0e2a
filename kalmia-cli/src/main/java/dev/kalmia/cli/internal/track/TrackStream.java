package dev.kalmia.cli.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Memory;
import dev.kalmia.cli.internal.data.Roles;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.run.Shutdown;
import dev.kalmia.internal.track.Reorderer;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.track.Verdict;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams fixes through the filters, and writes each answer in the input's order as soon as it is known. */
final class TrackStream {
    /** A key that falls silent under a lag holds up the output; beyond this many rows it is answered as it stands. */
    private static final int MOST_HELD_UP = 100_000;

    private static final double BYTES_PER_WAITING_ROW = 450;

    private final TrackJob job;
    private final Table table;
    private final Outputs outputs;
    private final @Nullable TimeColumn time;
    private final @Nullable Path stateFile;
    private final TrackFindings findings;
    private final TrackFilters filters;
    private final TrackWriter writer;
    private final @Nullable Reorderer<TrackRow> early;
    private final Deque<TrackRow> unwritten = new ArrayDeque<>();
    private long newest = Long.MIN_VALUE;
    private long rows;
    private long earlyRows;
    private boolean warnedOfLateness;
    private boolean warnedOfSilence;

    TrackStream(TrackJob job, Outputs outputs) {
        this.job = job;
        this.outputs = outputs;
        table = job.roles.table();
        time = job.roles.time().orElse(null);
        TrackModels models = new TrackModels(job);
        if (models.needsData()) {
            models.fit(job.load(new Roles(job.input, job.input.reopen())));
        }
        findings = new TrackFindings(job, models);
        filters = new TrackFilters(job, models, findings::add);
        early = reorderer(job);
        stateFile = job.arguments.path(Option.STATE).orElse(null);
        if (stateFile != null) {
            Output.file(stateFile).close(); // a folder that cannot be written must show now, not after a day of rows
            newest = filters.restore(stateFile);
        }
        if (early != null) {
            early.resume(newest);
        }
        writer = TrackWriter.ofEstimates(job, outputs);
    }

    /** A file that is out of order is a stream with an endless delay. */
    private static @Nullable Reorderer<TrackRow> reorderer(TrackJob job) {
        Table table = job.roles.table();
        if (job.arguments.has(Option.MAX_DELAY)) {
            TimeColumn time = job.roles
                    .time()
                    .orElseThrow(() -> new KalmiaException(
                            table.name() + ": --max-delay needs times; name their column with --time COL"));
            double seconds = Step.parse(job.arguments.require(Option.MAX_DELAY)).length(time);
            return new Reorderer<>(Math.round(seconds * TrackFilters.NANOS_PER_SECOND));
        }
        if (table.isLive()
                || job.roles.time().isEmpty()
                || isEachKeyInOrder(new Roles(job.input, job.input.reopen()))) {
            return null;
        }
        long rows = table.estimatedRows();
        Memory.require(
                job.input, rows, BYTES_PER_WAITING_ROW * (double) rows, "they are out of order, so sort them by time");
        return new Reorderer<>(Long.MAX_VALUE);
    }

    private static boolean isEachKeyInOrder(Roles roles) {
        Map<String, Time> latest = new HashMap<>();
        while (roles.table().next()) {
            Time now = roles.time().orElseThrow().read();
            Time before = latest.put(roles.key() < 0 ? "" : roles.table().text(roles.key()), now);
            if (before != null && before.compareTo(now) > 0) {
                return false;
            }
        }
        return true;
    }

    void run() {
        if (table.isLive()) {
            listen();
            return;
        }
        while (table.next()) {
            read();
        }
        if (rows == 0 && stateFile == null) {
            throw table.noRows();
        }
        finish();
    }

    /** A stream such as tail -f ends only by a signal, and must then save what it has. */
    private void listen() {
        try (Shutdown ending = new Shutdown(job.input.console(), this::finish)) {
            table.beforeWaiting(() -> ending.unlessEnded(writer::flush));
            while (table.next()) {
                ending.unlessEnded(this::read);
            }
            ending.end();
        } catch (KalmiaException mistake) {
            writer.flush(); // what was answered before the mistake still stands
            throw mistake;
        }
    }

    private void read() {
        rows++;
        TrackRow row = nextRow();
        long nanos = nanos(row.time);
        unwritten.addLast(row);
        if (filters.isBehind(row) || (early != null && !early.offer(nanos, row))) {
            flagLate(row);
        } else if (early == null) {
            filters.take(row);
        } else {
            earlyRows++;
            for (TrackRow ripe = early.poll(); ripe != null; ripe = early.poll()) {
                earlyRows--;
                filters.take(ripe);
            }
        }
        newest = Math.max(newest, nanos);
        if (unwritten.size() - earlyRows > MOST_HELD_UP + filters.lag()) {
            hurry(unwritten.element());
        }
        writeAnswered();
    }

    private TrackRow nextRow() {
        double[] values = new double[job.roles.width()];
        job.roles.read(values);
        job.check(values, table.line());
        List<String> typed = new ArrayList<>();
        for (int column : job.roles.labels()) {
            typed.add(table.text(column));
        }
        // Without times, a resumed run counts on from the last row of the one before.
        Time now =
                time != null ? time.read() : Time.of(Math.max(0, newest) / (long) TrackFilters.NANOS_PER_SECOND + 1, 0);
        return new TrackRow(job.roles.key() < 0 ? null : typed.get(0), now, values, csv -> typed.forEach(csv::text));
    }

    private long nanos(Time of) {
        try {
            return of.toNanos();
        } catch (KalmiaException beyond) {
            throw table.mistake("a stream of fixes needs times within 292 years of 1970, or of 0; correct this one");
        }
    }

    private void flagLate(TrackRow row) {
        if (!job.flagsLate()) {
            throw table.mistake("this row is earlier than one that " + stateFile
                    + " has already taken; give only newer rows, or add --max-delay 0 to flag such rows as late");
        }
        if (!warnedOfLateness) {
            warnedOfLateness = true;
            job.remark(table.name() + ", line " + table.line()
                    + " came late; such rows are flagged and left out, unless they are within --max-delay");
        }
        row.verdict = Verdict.LATE;
        row.isAnswered = true;
        findings.add(row);
    }

    private void hurry(TrackRow oldest) {
        if (!oldest.isAnswered && filters.hurry(oldest) && !warnedOfSilence) {
            warnedOfSilence = true;
            job.remark("the key " + oldest.key + " fell silent, so its last rows are answered with less than the whole"
                    + " lag, as are those of any other that does");
        }
    }

    private void writeAnswered() {
        while (!unwritten.isEmpty() && unwritten.element().isAnswered) {
            writer.write(unwritten.remove());
        }
    }

    private void finish() {
        if (early != null) {
            for (TrackRow row = early.drain(); row != null; row = early.drain()) {
                filters.take(row);
            }
        }
        filters.finish();
        writeAnswered();
        writer.finish();
        findings.write(outputs);
        // The state goes last: after a crash, rows may be answered twice, but never lost.
        outputs.commit();
        if (stateFile != null) {
            filters.save(stateFile, newest);
        }
    }
}
