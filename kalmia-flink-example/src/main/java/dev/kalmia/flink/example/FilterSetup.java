package dev.kalmia.flink.example;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.KeyEstimate;
import dev.kalmia.flink.KeyPosition;
import dev.kalmia.flink.KeyedFilter;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.io.ModelFile;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.model.Model;
import dev.kalmia.track.Fix;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.flink.core.fs.Path;

/** The filter, and how its rows are read and written. */
record FilterSetup<E>(KeyedFilter<E> filter, RowFormat format, CsvFiles<E> estimates, long maxDelayMillis) {
    private static final int ROWS_TO_FIT = 5000;

    /** Settles everything from the options and the head of the data, before the job is sent. */
    static FilterSetup<?> of(Options options) {
        Path data = options.data();
        try (InputStream in = data.getFileSystem().open(data)) {
            Table table = RowFormat.open(in, data.getName());
            Settings settings = options.settings();
            if (!settings.has(Setting.KEY) || settings.forbidsKey()) {
                throw new KalmiaException("give --key, the column that names each object: one of " + table.columns());
            }
            Roles roles = new Roles(settings, table);
            TimeColumn time = roles.time()
                    .filter(TimeColumn::isDate)
                    .orElseThrow(() -> new KalmiaException("give --time, a column of dates or epoch times in "
                            + table.name() + ": one of " + table.columns()));
            long maxDelay = Math.round(
                    1000 * Step.parse(options.get("--max-delay").orElse("1min")).length(time));
            return roles.isTrack()
                    ? positions(settings, roles, time, maxDelay)
                    : estimates(settings, roles, time, maxDelay);
        } catch (IOException problem) {
            throw Failures.reading(data.toString(), problem);
        }
    }

    private static FilterSetup<KeyEstimate> estimates(Settings settings, Roles roles, TimeColumn time, long maxDelay) {
        ModelSpec spec = settings.spec()
                .orElseThrow(() -> new KalmiaException(
                        roles.table().name() + " has no latitude and longitude; give --model, a model file"));
        Model model = ModelFile.read(java.nio.file.Path.of(spec.name()));
        KeyedFilter<KeyEstimate> filter = KeyedFilter.of(model).withGate(roles.gate());
        boolean inSeconds = spec.isRecipe() ? spec.recipe(spec.general()).isMotion() : model.isContinuous();
        Optional<Double> unit = inSeconds ? Optional.of(1.0) : settings.step().map(step -> step.length(time));
        if (unit.isPresent()) {
            filter = filter.withTimeUnit(Duration.ofNanos(Math.round(unit.get() * 1e9)));
        } else if (model.isContinuous()) {
            throw spec.mistake("form", "give the time_step in which the parameters count");
        }
        return new FilterSetup<>(filter, new RowFormat(roles), CsvFiles.estimates(model), maxDelay);
    }

    private static FilterSetup<KeyPosition> positions(Settings settings, Roles roles, TimeColumn time, long maxDelay) {
        RowFormat format = new RowFormat(roles);
        Map<String, List<Fix>> tracks = new TreeMap<>();
        for (int count = 0; count < ROWS_TO_FIT && roles.table().next(); count++) {
            CsvRow row = format.row(roles.table(), time, roles);
            fix(row).ifPresent(fix ->
                    tracks.computeIfAbsent(row.key, name -> new ArrayList<>()).add(fix));
        }
        Recipe open = settings.spec().map(spec -> spec.recipe(spec.general())).orElse(Recipe.track());
        Recipe recipe = Estimators.fitTracks(
                        open, tracks.values().stream().map(Estimators::track).toList(), roles.gate())
                .recipe();
        return new FilterSetup<>(
                KeyedFilter.ofGps(recipe).withGate(roles.gate()), format, CsvFiles.positions(), maxDelay);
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
}
