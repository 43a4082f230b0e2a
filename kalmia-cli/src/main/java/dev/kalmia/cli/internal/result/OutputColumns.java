package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Roles;
import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.io.internal.output.CsvWriter;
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

    private OutputColumns(List<String> labels, List<String> echoed, boolean scored, boolean gated) {
        this.echoed = echoed.size();
        this.scored = scored;
        this.gated = gated;
        names.addAll(labels);
        names.addAll(echoed);
        taken.addAll(names);
    }

    /** Lays out one row of estimates for each row of the data. */
    public static OutputColumns ofEstimates(Arguments arguments, Roles roles, List<Plans> channels) {
        Set<Extra> extras = Extra.of(arguments);
        Set<Extra> needed = new HashSet<>(extras);
        if (Findings.areWanted(arguments)) {
            needed.add(Extra.INNOVATIONS);
        }
        boolean gated = Settings.gate(arguments).isOn();
        OutputColumns columns =
                new OutputColumns(roles.labelNames(), roles.observations(), extras.contains(Extra.INNOVATIONS), gated);
        columns.taken.addAll(List.of("nis", "log_likelihood", "outlier", "late"));
        for (Plans plans : channels) {
            ResultLayout cells = new ResultLayout(plans.channel(), needed, arguments.has(Option.REPORT), gated);
            columns.cells.add(cells);
            columns.addPairs(cells.channel.observations(), "_estimate", cells.signal);
            List<String> states = columns.addStates(cells);
            columns.addExtras(cells, states, extras);
        }
        columns.addRowNames();
        return columns;
    }

    /** Lays out the rows to come, whose labels are given. */
    public static OutputColumns ofForecasts(
            Arguments arguments, List<String> labels, Roles roles, List<Plans> channels) {
        Set<Extra> extras = Extra.of(arguments).contains(Extra.COVARIANCE) ? Set.of(Extra.COVARIANCE) : Set.of();
        OutputColumns columns = new OutputColumns(labels, List.of(), false, false);
        columns.taken.addAll(roles.observations());
        for (Plans plans : channels) {
            ResultLayout cells = new ResultLayout(plans.channel(), extras, true, false);
            columns.cells.add(cells);
            for (int i = 0; i < cells.observations; i++) {
                String name = cells.channel.observations().get(i);
                columns.addPairs(List.of(name), "_forecast", cells.signal + 2 * i);
                columns.add(name + "_lower", cells.band + 2 * i);
                columns.add(name + "_upper", cells.band + 2 * i + 1);
            }
            columns.addExtras(cells, columns.addStates(cells), extras);
        }
        return columns;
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
    public void write(double[] values, double[][] row, CsvWriter csv) {
        for (int i = 0; i < echoed; i++) {
            csv.number(values[i]);
        }
        for (int i = 0; i < shown.size(); i++) {
            int[] place = shown.get(i);
            csv.number(row[place[0]][place[1]]);
        }
        if (scored) {
            csv.number(total(row, 0));
            csv.number(total(row, 1));
        }
        if (gated) {
            writeOutliers(row, csv);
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

    /** Tells whether the gate left out any of a row's series. */
    public boolean hasOutlier(double[][] row) {
        for (int channel = 0; channel < row.length; channel++) {
            if (cells(channel).isOutlier(row[channel])) {
                return true;
            }
        }
        return false;
    }
}
