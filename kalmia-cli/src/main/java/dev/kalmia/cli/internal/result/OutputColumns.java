package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.job.Extra;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.track.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The columns of the output table: their names, and the cells of each channel that they show. */
public final class OutputColumns {
    private final List<ResultLayout> cells = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private final List<int[]> shown = new ArrayList<>();
    private final int echoed;
    private final boolean scored;
    private final boolean gated;
    private boolean flagsLate;

    /** The place of a track's longitude among the cells that are shown, or -1. */
    private int longitude = -1;

    private OutputColumns(List<String> labels, List<String> echoed, boolean scored, boolean gated) {
        this.echoed = echoed.size();
        this.scored = scored;
        this.gated = gated;
        names.addAll(labels);
        names.addAll(echoed);
        taken.addAll(names);
    }

    /** Lays out one row of estimates for each row of the data. */
    public static OutputColumns ofEstimates(Job job, Roles roles, List<Plans> channels) {
        Set<Extra> extras = job.extras();
        Set<Extra> needed = new HashSet<>(extras);
        if (job.wantsFindings()) {
            needed.add(Extra.INNOVATIONS);
        }
        boolean gated = roles.flagsOutliers();
        OutputColumns columns =
                new OutputColumns(roles.labelNames(), roles.observations(), extras.contains(Extra.INNOVATIONS), gated);
        columns.taken.addAll(List.of("nis", "log_likelihood", "outlier", "late"));
        for (Plans plans : channels) {
            ResultLayout cells = new ResultLayout(plans, needed, job.wantsReport(), gated, job.draws());
            columns.cells.add(cells);
            if (roles.isTrack()) {
                columns.addPosition(cells, "_estimate");
                columns.addReported(plans, cells);
                continue;
            }
            columns.addPairs(cells.channel.observations(), "_estimate", cells.signal);
            List<String> states = columns.addStates(cells);
            columns.addReported(plans, cells);
            columns.addExtras(cells, states, extras);
            columns.addDraws(cells);
        }
        columns.flagsLate = job.streams()
                && roles.time().isPresent()
                && (roles.table().isLive() || job.maxDelay().isPresent());
        columns.addRowNames();
        return columns;
    }

    /** Lays out the rows to come, whose labels are given. */
    public static OutputColumns ofForecasts(Job job, List<String> labels, Roles roles, List<Plans> channels) {
        Set<Extra> extras = job.extras().contains(Extra.COVARIANCE) ? Set.of(Extra.COVARIANCE) : Set.of();
        OutputColumns columns = new OutputColumns(labels, List.of(), false, false);
        columns.taken.addAll(roles.isTrack() ? List.of() : roles.observations());
        for (Plans plans : channels) {
            ResultLayout cells = new ResultLayout(plans, extras, true, false, 0);
            columns.cells.add(cells);
            if (roles.isTrack()) {
                columns.addPosition(cells, "_forecast");
                columns.addReported(plans, cells);
                continue;
            }
            for (int i = 0; i < cells.observations; i++) {
                String name = cells.channel.observations().get(i);
                columns.addPairs(List.of(name), "_forecast", cells.signal + 2 * i);
                columns.add(name + "_lower", cells.band + 2 * i);
                columns.add(name + "_upper", cells.band + 2 * i + 1);
            }
            List<String> states = columns.addStates(cells);
            columns.addReported(plans, cells);
            columns.addExtras(cells, states, extras);
        }
        return columns;
    }

    /** A position's error is one figure in metres, among the estimator's extras. */
    private void addPosition(ResultLayout cells, String suffix) {
        add(cells.channel.observations().get(0) + suffix, cells.signal);
        longitude = shown.size();
        add(cells.channel.observations().get(1) + suffix, cells.signal + 2);
    }

    private void addReported(Plans plans, ResultLayout cells) {
        int at = cells.extra;
        for (String name : plans.extras()) {
            add(taken.contains(name) ? name + "_state" : name, at++);
        }
    }

    private List<String> addStates(ResultLayout cells) {
        List<String> states = new ArrayList<>();
        for (String state : cells.channel.states()) {
            String name = state;
            while (taken.contains(name) || taken.contains(name + "_sd")) {
                name += "_state";
            }
            addPairs(List.of(name), "", cells.state + 2 * states.size());
            states.add(name);
        }
        return states;
    }

    private void addExtras(ResultLayout cells, List<String> states, Set<Extra> extras) {
        List<String> observations = cells.channel.observations();
        if (extras.contains(Extra.PREDICTED)) {
            addPairs(states, "_predicted", cells.predicted);
        }
        if (extras.contains(Extra.INNOVATIONS)) {
            addPairs(observations, "_innovation", cells.innovation);
        }
        addMatrix("gain_", states, observations, cells.gain);
        addMatrix("predictor_gain_", states, observations, cells.predictorGain);
        addMatrix("covariance_", states, states, cells.covariance);
    }

    private void addDraws(ResultLayout cells) {
        int at = cells.draw;
        for (String name : cells.channel.observations()) {
            for (int path = 1; path <= cells.drawCount; path++) {
                add(name + "_draw_" + path, at++);
            }
        }
    }

    private void addPairs(List<String> stems, String suffix, int at) {
        for (int i = 0; i < stems.size(); i++) {
            add(stems.get(i) + suffix, at + 2 * i);
            add(stems.get(i) + suffix + "_sd", at + 2 * i + 1);
        }
    }

    private void addMatrix(String prefix, List<String> rows, List<String> columns, int at) {
        for (int i = 0; at >= 0 && i < rows.size() * columns.size(); i++) {
            add(prefix + rows.get(i / columns.size()) + "_" + columns.get(i % columns.size()), at + i);
        }
    }

    private void add(String name, int cell) {
        String unique = name;
        for (int copy = 2; !taken.add(unique); copy++) {
            unique = name + "_" + copy;
        }
        names.add(unique);
        shown.add(new int[] {cells.size() - 1, cell});
    }

    private void addRowNames() {
        names.addAll(scored ? List.of("nis", "log_likelihood") : List.of());
        for (int c = 0; gated && cells.size() > 1 && c < cells.size(); c++) {
            names.add(cells.get(c).channel.column() + "_outlier");
        }
        names.addAll(gated ? List.of("outlier") : List.of());
        names.addAll(flagsLate ? List.of("late") : List.of());
    }

    /** Tells whether a late row is flagged, as on a live stream, where otherwise it is a mistake. */
    public boolean flagsLate() {
        return flagsLate;
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    public ResultLayout cells(int channel) {
        return cells.get(channel);
    }

    /** Returns empty cells for each channel. */
    public double[][] blank() {
        double[][] row = new double[cells.size()][];
        for (int c = 0; c < row.length; c++) {
            row[c] = cells.get(c).blank();
        }
        return row;
    }

    /** Writes all of a row but its labels and its end. */
    void write(ResultRow result, CsvWriter csv) {
        double[] values = result.values;
        double[][] row = result.cells;
        for (int i = 0; i < echoed; i++) {
            csv.number(values[i]);
        }
        for (int i = 0; i < shown.size(); i++) {
            int[] place = shown.get(i);
            double cell = row[place[0]][place[1]];
            // A file that counts longitudes to 360 gets its own kind back.
            csv.number(i == longitude && cell < 0 && values[1] > 180 && !Double.isNaN(values[0]) ? cell + 360 : cell);
        }
        if (scored) {
            csv.number(total(row, 0));
            csv.number(total(row, 1));
        }
        if (gated) {
            writeOutliers(row, csv);
        }
        if (flagsLate) {
            csv.bool(result.isLate);
        }
    }

    /** Channels are independent, so a row's score is the sum of theirs. */
    private double total(double[][] row, int part) {
        double sum = Double.NaN;
        for (int c = 0; c < row.length; c++) {
            double term = row[c][cells.get(c).score + part];
            sum = Double.isNaN(sum) ? term : Double.isNaN(term) ? sum : sum + term;
        }
        return sum;
    }

    private void writeOutliers(double[][] row, CsvWriter csv) {
        boolean any = false;
        for (int c = 0; c < row.length; c++) {
            boolean outlier = cells.get(c).isOutlier(row[c]);
            any |= outlier;
            if (row.length > 1) {
                csv.bool(outlier);
            }
        }
        csv.bool(any);
    }

    /** Returns the gate's verdict on a whole row: an outlier if it is one in any series, and otherwise any jump. */
    public Verdict verdict(double[][] row) {
        Verdict worst = Verdict.USED;
        for (int c = 0; gated && c < row.length && worst != Verdict.OUTLIER; c++) {
            Verdict verdict = cells(c).verdict(row[c]);
            worst = verdict == Verdict.USED ? worst : verdict;
        }
        return worst;
    }
}
