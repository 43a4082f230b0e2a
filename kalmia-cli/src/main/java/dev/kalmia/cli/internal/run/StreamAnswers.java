package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.data.Cautions;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.result.Findings;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.cli.internal.result.SeriesLog;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Fleet;
import dev.kalmia.internal.road.Judgement;
import dev.kalmia.model.RowException;
import dev.kalmia.track.Verdict;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns what the fleet says of each row into its cells, its series' findings, or a remark. */
final class StreamAnswers implements Fleet.Listener<StreamRow> {
    /** A stream's diagnostics use this many of each series' latest rows, so that memory stays constant. */
    private static final int DIAGNOSED_ROWS = 100_000;

    private static final int REMARKS_OF_A_KIND = 3;
    private static final Pattern NUMBER = Pattern.compile("[-\\d.E]+");

    private final Setup setup;
    private final OutputColumns columns;
    private final StreamLanes lanes;
    private final Findings findings;
    private final boolean logged;
    private final Map<String, SeriesLog[]> logs = new HashMap<>();
    private final Map<String, Long> remarks = new HashMap<>();
    private long unusable;

    StreamAnswers(Setup setup, OutputColumns columns, StreamLanes lanes, Findings findings) {
        this.setup = setup;
        this.columns = columns;
        this.lanes = lanes;
        this.findings = findings;
        logged = setup.job().wantsFindings();
    }

    /** Gives a key its place in the summary. A track takes its place when its first row is answered. */
    void introduce(String key) {
        if (logged && !setup.roles().isTrack()) {
            logs(key);
        }
    }

    private SeriesLog[] logs(String key) {
        SeriesLog[] ofKey = logs.get(key);
        if (ofKey == null) {
            ofKey = new SeriesLog[setup.channels().size()];
            for (int c = 0; c < ofKey.length; c++) {
                ofKey[c] = findings.start(
                        setup.roles().key() < 0 ? null : key,
                        setup.channels().get(c),
                        columns.cells(c),
                        DIAGNOSED_ROWS);
            }
            logs.put(key, ofKey);
        }
        return ofKey;
    }

    /** Touches only the row and its key's log, so different keys may come at once. */
    @Override
    public void filtered(StreamRow row, int lane, Judgement judgement) {
        ResultLayout cells = columns.cells(lane).of(row.key);
        Verdict verdict = setup.channels().get(lane).channel().verdict(row.number - 1, judgement.verdict());
        try {
            cells.putUpdate(judgement.judged(), verdict, row.cells[lane]);
            if (setup.job().lag().isEmpty()) {
                cells.putAnswer(judgement.filter(), row.cells[lane]);
            }
        } catch (RowException mistake) {
            throw setup.input().mistake(row.line, mistake.problem(), mistake);
        }
        if (logged && !setup.roles().isTrack()) {
            logs(row.key())[lane].addWork(judgement.filter().kernel(), judgement.tookSquareRoots() ? 1 : 0);
        }
        String remark = judgement.filter().remark();
        if (remark != null) {
            row.remarks = Stream.concat(row.remarks.stream(), Stream.of(remark)).toList();
        }
        if (setup.job().steady()) {
            lanes.warnOfGaps(row, lane);
        }
    }

    @Override
    public void smoothed(StreamRow row, int lane, Answer answer) {
        columns.cells(lane).of(row.key).putAnswer(answer, row.cells[lane]);
    }

    @Override
    public void answered(StreamRow row) {
        row.isAnswered = true;
        if (!row.remarks.isEmpty()) {
            row.remarks.forEach(remark -> Cautions.ofLine(setup.input(), row.line, remark));
            row.remarks = List.of();
        }
        findings.count(columns.verdict(row.cells));
        for (int c = 0; logged && c < row.cells.length; c++) {
            logs(row.key())[c].add(row.time, row.values, row.cells[c]);
        }
    }

    @Override
    public void recovered(StreamRow row, String what) {
        remark(row, what);
    }

    @Override
    public void rejected(StreamRow row, Verdict verdict, String problem) {
        Input input = setup.input();
        if (!columns.flagsLate()) {
            throw input.mistake(row.line, verdict == Verdict.UNUSABLE ? problem : alreadyTaken(), null);
        }
        long late = findings.count(verdict);
        row.isLate = verdict == Verdict.LATE;
        if (!row.isLate) {
            unusable++;
            remark(row, "left out: " + problem);
        } else if (late == 1) {
            input.console()
                    .remark(input.table().name() + ", line " + row.line
                            + " came late; such rows are flagged and left out,"
                            + " unless they are within --max-delay");
        }
        row.isAnswered = true;
        for (int c = 0; c < row.cells.length; c++) {
            Arrays.fill(row.cells[c], Double.NaN);
            if (logged) {
                logs(row.key())[c].addRejected(verdict);
            }
        }
    }

    private String alreadyTaken() {
        return "this row is earlier than one that "
                + setup.job().destinations().state().orElseThrow()
                + " has already taken; give only newer rows, or add --max-delay 0 to flag such rows as late";
    }

    /** Names the first few lines that had a fault of each kind. Texts of a kind differ only in their numbers. */
    private void remark(StreamRow row, String text) {
        String kind = NUMBER.matcher(text).replaceAll("");
        if (remarks.merge(kind, 1L, Long::sum) <= REMARKS_OF_A_KIND) {
            setup.input().console().remark(setup.input().table().name() + ", line " + row.line + ": " + text);
        }
    }

    void remarkOnUnusable(long rows) {
        if (unusable > 1) {
            setup.input().console().remark("left out " + unusable + " of " + rows + " rows as unusable");
        }
    }
}
