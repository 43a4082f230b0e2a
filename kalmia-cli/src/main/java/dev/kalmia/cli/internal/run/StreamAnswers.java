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
import java.util.Map;

/** Turns what the fleet says of each row into its cells, its series' findings, or a remark. */
final class StreamAnswers implements Fleet.Listener<StreamRow> {
    /** A stream's diagnostics use this many of each series' latest rows, so that memory stays constant. */
    private static final int DIAGNOSED_ROWS = 100_000;

    private final Setup setup;
    private final OutputColumns columns;
    private final StreamLanes lanes;
    private final Findings findings;
    private final boolean logged;
    private final Map<String, SeriesLog[]> logs = new HashMap<>();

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

    @Override
    public void filtered(StreamRow row, int lane, Judgement judgement) {
        ResultLayout cells = columns.cells(lane);
        try {
            cells.putUpdate(judgement.judged(), judgement.verdict(), row.cells[lane]);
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
            Cautions.ofLine(setup.input(), row.line, remark);
        }
        if (setup.job().steady()) {
            lanes.warnOfGaps(row, lane);
        }
    }

    @Override
    public void smoothed(StreamRow row, int lane, Answer answer) {
        columns.cells(lane).putAnswer(answer, row.cells[lane]);
    }

    @Override
    public void answered(StreamRow row) {
        row.isAnswered = true;
        findings.count(columns.verdict(row.cells));
        for (int c = 0; logged && c < row.cells.length; c++) {
            logs(row.key())[c].add(row.time, row.values, row.cells[c]);
        }
    }

    @Override
    public void rejected(StreamRow row, Verdict verdict, String problem) {
        Input input = setup.input();
        if (verdict == Verdict.UNUSABLE) {
            throw input.mistake(row.line, problem, null);
        }
        if (!columns.flagsLate()) {
            throw input.mistake(
                    row.line,
                    "this row is earlier than one that "
                            + setup.job().destinations().state().orElseThrow()
                            + " has already taken; give only newer rows, or add --max-delay 0 to flag such rows as late",
                    null);
        }
        if (findings.count(verdict) == 1) {
            input.console()
                    .remark(input.table().name() + ", line " + row.line
                            + " came late; such rows are flagged and left out,"
                            + " unless they are within --max-delay");
        }
        row.isLate = true;
        row.isAnswered = true;
        for (int c = 0; c < row.cells.length; c++) {
            Arrays.fill(row.cells[c], Double.NaN);
            if (logged) {
                logs(row.key())[c].addLate();
            }
        }
    }
}
