package dev.kalmia.flink.example;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.KeyEstimate;
import dev.kalmia.flink.KeyPosition;
import dev.kalmia.flink.KeyedFilter;
import dev.kalmia.internal.track.FixSeries;
import dev.kalmia.internal.track.GpsFilter;
import dev.kalmia.internal.track.GpsFit;
import dev.kalmia.io.ModelFile;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gate;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/** Finds the columns and the filter from the options, the model file and the first rows. */
final class Survey {
    private static final int ROWS_TO_FIT = 5000;

    private final Options options;
    private final Table table;
    private final ModelSpec spec;
    private final int key;
    private final TimeColumn time;

    Survey(Options options, Table table) {
        this.options = options;
        this.table = table;
        spec = options.get("--model")
                .map(file -> ModelSpec.read(Path.of(file)))
                .orElseGet(() -> ModelSpec.ofRecipe("track"));
        checkModelFile();
        key = table.column(setting(Setting.KEY)
                .orElseThrow(() -> new KalmiaException(
                        "give --key, the column that names each object: one of " + table.columns())));
        time = setting(Setting.TIME)
                .map(name -> TimeColumn.named(table, name))
                .or(() -> TimeColumn.find(table, List.of(key)))
                .filter(TimeColumn::isDate)
                .orElseThrow(() -> new KalmiaException("give --time, a column of dates or epoch times in "
                        + table.name() + ": one of " + table.columns()));
    }

    private void checkModelFile() {
        for (Setting setting : EnumSet.of(
                Setting.MISSING,
                Setting.DELIMITER,
                Setting.DECIMAL,
                Setting.DATE_ORDER,
                Setting.ENCODING,
                Setting.HEADER,
                Setting.SHEET)) {
            if (!spec.setting(setting).isEmpty()) {
                throw spec.mistake(
                        setting.key(),
                        "the example job takes no reading options; remove the line, and give it plain CSV");
            }
        }
        if (spec.series().keySet().stream().anyMatch(series -> series.key() != null)) {
            System.err.println("kalmia: all keys take the general parameters of " + spec.name() + ", not their own");
        }
    }

    /** An option that is typed wins over the model file. */
    private Optional<String> setting(Setting setting) {
        return options.get("--" + setting.key())
                .or(() -> spec.setting(setting).stream().findFirst());
    }

    Setup<?> setup() {
        OptionalInt latitude = column(Setting.LAT, Columns.latitude(table));
        OptionalInt longitude = column(Setting.LON, Columns.longitude(table));
        if (isMotion()
                && spec.setting(Setting.OBSERVATIONS).isEmpty()
                && latitude.isPresent()
                && longitude.isPresent()) {
            return positions(latitude.getAsInt(), longitude.getAsInt());
        }
        return estimates(ModelFile.read(Path.of(options.get("--model")
                .orElseThrow(() -> new KalmiaException(
                        table.name() + " has no latitude and longitude; give --model, a model file")))));
    }

    private boolean isMotion() {
        return spec.isRecipe() && spec.recipe(spec.general()).isMotion();
    }

    private OptionalInt column(Setting setting, OptionalInt guess) {
        return setting(setting).map(name -> OptionalInt.of(table.column(name))).orElse(guess);
    }

    private Setup<KeyEstimate> estimates(Model model) {
        KeyedFilter<KeyEstimate> filter = KeyedFilter.of(model).withGate(gate(Gate.off()));
        boolean inSeconds = spec.isRecipe() ? isMotion() : model.isContinuous();
        Optional<Double> unit =
                inSeconds ? Optional.of(1.0) : setting(Setting.TIME_STEP).map(this::seconds);
        if (unit.isPresent()) {
            filter = filter.withTimeUnit(Duration.ofNanos(Math.round(unit.get() * 1e9)));
        } else if (model.isContinuous()) {
            throw spec.mistake("form", "give the time_step in which the parameters count");
        }
        RowFormat format = format(
                model.observationNames().stream().map(table::column).toList(),
                model.inputNames().stream().map(table::column).toList());
        return new Setup<>(filter, format, CsvFiles.estimates(model), maxDelayMillis());
    }

    private Setup<KeyPosition> positions(int latitude, int longitude) {
        int accuracy = column(Setting.ACCURACY, Columns.accuracy(table)).orElse(RowFormat.ABSENT);
        RowFormat format = format(List.of(latitude, longitude), List.of(accuracy));
        Gate gate = gate(GpsFilter.USUAL_GATE);
        Recipe recipe = GpsFit.of(spec.recipe(spec.general()), firstTracks(format), gate)
                .recipe();
        return new Setup<>(KeyedFilter.ofGps(recipe).withGate(gate), format, CsvFiles.positions(), maxDelayMillis());
    }

    private List<Series> firstTracks(RowFormat format) {
        Map<String, List<Fix>> tracks = new TreeMap<>();
        for (int count = 0; count < ROWS_TO_FIT && table.next(); count++) {
            CsvRow row = format.row(table, time);
            fix(row).ifPresent(fix ->
                    tracks.computeIfAbsent(row.key, name -> new ArrayList<>()).add(fix));
        }
        return tracks.values().stream()
                .map(fixes -> FixSeries.of(fixes).series())
                .toList();
    }

    private static Optional<Fix> fix(CsvRow row) {
        try {
            double[] degrees = row.soundValues();
            Fix fix = Fix.of(Instant.ofEpochMilli(row.time), degrees[0], degrees[1]);
            return Optional.of(Double.isNaN(row.inputs[0]) ? fix : fix.withAccuracy(row.inputs[0]));
        } catch (KalmiaException reportedByTheJob) {
            return Optional.empty();
        }
    }

    private RowFormat format(List<Integer> values, List<Integer> inputs) {
        return new RowFormat(table.name(), key, time.option(), values, inputs);
    }

    private Gate gate(Gate usual) {
        String typed = setting(Setting.GATE).orElse(usual.toString());
        try {
            return typed.equals("off") ? Gate.off() : Gate.at(Double.parseDouble(typed));
        } catch (NumberFormatException text) {
            throw new KalmiaException("--gate takes a probability, such as 0.999, or off, but is " + typed, text);
        }
    }

    private long maxDelayMillis() {
        return Math.round(1000 * seconds(options.get("--max-delay").orElse("1min")));
    }

    private double seconds(String span) {
        return Step.parse(span).length(time);
    }
}
