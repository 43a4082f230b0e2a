package dev.kalmia.cli.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.Memory;
import dev.kalmia.cli.internal.data.Roles;
import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.result.Extra;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.track.GpsFilter;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** What a run on tracks was asked for: its columns, recipe and gate. The values are latitude, longitude and accuracy. */
final class TrackJob {
    /** About what a fix takes while it is smoothed and waits to be written. */
    private static final double BYTES_PER_ROW = 400;

    /** What AIS sends for a position that it does not have. */
    private static final double AIS_NO_LATITUDE = 91;

    private static final double AIS_NO_LONGITUDE = 181;

    final Input input;
    final Arguments arguments;
    final Roles roles;
    final ModelSpec spec;
    final Gate gate;
    final boolean showsInnovations;

    TrackJob(Input input) {
        this.input = input;
        arguments = input.arguments();
        refuseStrangeOptions();
        spec = input.spec().orElseGet(() -> ModelSpec.ofRecipe("track"));
        if (!spec.isRecipe()) {
            throw new KalmiaException(spec.name() + " has matrices, but latitude and longitude need one of the recipes"
                    + " track, velocity and acceleration; drop --lat and --lon to filter the columns as plain numbers");
        }
        gate = arguments.has(Option.GATE) ? Settings.gate(arguments) : GpsFilter.USUAL_GATE;
        showsInnovations = Extra.of(arguments).contains(Extra.INNOVATIONS);
        Table table = input.table();
        if (table.isGpx()) {
            arguments.supply(Option.KEY, List.of("track"));
        }
        List<String> columns = new ArrayList<>();
        columns.add(column(Option.LAT, Columns.latitude(table), "latitude"));
        columns.add(column(Option.LON, Columns.longitude(table), "longitude"));
        if (arguments.has(Option.ACCURACY) || Columns.accuracy(table).isPresent()) {
            columns.add(column(Option.ACCURACY, Columns.accuracy(table), "accuracy"));
        }
        arguments.supply(Option.VALUE, columns);
        roles = new Roles(input, table);
        explain();
    }

    private void refuseStrangeOptions() {
        for (Option option : List.of(Option.VALUE, Option.ANGLE, Option.STEADY, Option.INPUTS)) {
            if (arguments.has(option)) {
                throw new KalmiaException(
                        option.flag() + " does not apply to a track of latitude and longitude; drop it");
            }
        }
        if (Settings.transform(arguments) != Transform.NONE) {
            throw new KalmiaException("a position has no logarithm; drop --transform");
        }
        if (!Set.of(Extra.INNOVATIONS).containsAll(Extra.of(arguments))) {
            throw new KalmiaException("a track's states lie on a plane of its own, so --with can add only innovations");
        }
    }

    private String column(Option option, OptionalInt found, String what) {
        Table table = input.table();
        int column = arguments.has(option)
                ? table.column(arguments.require(option))
                : found.orElseThrow(() -> new KalmiaException(table.name() + ": say which column is the " + what
                        + " with " + option.flag() + " COL; the columns are " + String.join(", ", table.columns())));
        return table.columns().get(column);
    }

    private void explain() {
        if (input.spec().isEmpty()) {
            remark("chose --model track --lat " + Arguments.quoted(name(0)) + " --lon " + Arguments.quoted(name(1))
                    + (hasAccuracy() ? " --accuracy " + Arguments.quoted(name(2)) : "") + " --gate " + gate);
        }
        if (roles.time().isEmpty()) {
            remark("there is no time column, so the rows count as a second apart; name one with --time COL");
        } else if (!hasDates()) {
            remark("the numbers in " + roles.time().get().option() + " count as seconds");
        }
    }

    void remark(String text) {
        input.console().remark(text);
    }

    /** Returns the name of the latitude's column (0), the longitude's (1) or the accuracy's (2). */
    String name(int value) {
        return roles.observations().get(value);
    }

    boolean hasAccuracy() {
        return roles.width() > 2;
    }

    boolean hasDates() {
        return roles.time().isPresent() && roles.time().get().isDate();
    }

    boolean flagsLate() {
        return roles.time().isPresent() && (roles.table().isLive() || arguments.has(Option.MAX_DELAY));
    }

    /** Reads all the rows, through the roles of this job's table or of the same table opened again. */
    Dataset load(Roles of) {
        long rows = of.table().estimatedRows();
        Memory.require(input, rows, (BYTES_PER_ROW + Memory.perRow(of)) * (double) rows);
        return new Dataset(input, of);
    }

    /** Returns one of a dataset's rows. */
    private TrackRow row(Dataset dataset, int key, int row) {
        double[] values = new double[roles.width()];
        for (int i = 0; i < values.length; i++) {
            values[i] = dataset.values().get(row, i);
        }
        check(values, dataset.line(row));
        return new TrackRow(dataset.key(key), dataset.time(row), values, csv -> dataset.writeLabels(row, csv));
    }

    /** Returns a key's rows in time order. */
    List<TrackRow> rows(Dataset dataset, int key) {
        List<TrackRow> rows = new ArrayList<>(dataset.length(key));
        for (int position = 0; position < dataset.length(key); position++) {
            rows.add(row(dataset, key, dataset.row(key, position)));
        }
        return rows;
    }

    /** Returns rows in time order as the library takes them. */
    static Series series(List<TrackRow> rows) {
        double[][] columns = new double[4][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            TrackRow row = rows.get(i);
            columns[0][i] = row.latitude();
            columns[1][i] = row.longitude();
            columns[2][i] = row.accuracy();
            columns[3][i] = row.time.minus(rows.get(Math.max(0, i - 1)).time);
        }
        return Series.ofColumns(columns[0], columns[1])
                .withInputColumns(columns[2])
                .withIntervals(columns[3]);
    }

    /** Refuses values that are no position or no accuracy, and blanks those that mean none. */
    void check(double[] values, long line) {
        if (values[0] == AIS_NO_LATITUDE && values[1] == AIS_NO_LONGITUDE) {
            values[0] = Double.NaN;
            values[1] = Double.NaN;
        }
        if (Math.abs(values[0]) > 90) {
            throw mistake(line, 0, values, "is not a latitude from -90 to 90 degrees; check --lat and --lon");
        }
        if (values[1] < -180 || values[1] > 360) {
            throw mistake(line, 1, values, "is not a longitude from -180 to 360 degrees; check --lon");
        }
        if (hasAccuracy() && (values[2] < 0 || Double.isInfinite(values[2] * values[2]))) {
            throw mistake(line, 2, values, "is not an error in metres; check --accuracy");
        }
    }

    private KalmiaException mistake(long line, int value, double[] values, String problem) {
        String number = Decimals.toString(values[value]);
        return new KalmiaException(input.table().name() + ", line " + line + ", column " + name(value) + ": " + number
                + " " + problem + ", or add --missing " + number + " if it means no value");
    }
}
