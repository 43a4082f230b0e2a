package dev.kalmia.io;

import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.ModelText;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes models as YAML or JSON, in the form that the command line takes. Thread-safe.
 *
 * <p>A file must give every number; {@code kalmia fit} writes one that does. Settings that concern a table, such as its
 * time column, are not part of a {@link Model} and are passed over. A model made of components counts time in its
 * {@code time_step}, or in seconds for the motion recipes. A mistake, or a file that cannot be read or written, throws
 * {@link dev.kalmia.KalmiaException} with the place and the cure.
 *
 * <p>Under {@code transform: log}, the model takes values in the data's units, and gives signals, forecasts and bounds
 * in them: the mean of a signal is then its median. States, innovations and the likelihood are of the logarithms.
 */
public final class ModelFile {
    private ModelFile() {}

    /** Reads the model in a file. Where keys have their own, it is the one for all other keys. */
    public static Model read(Path file) {
        return model(ModelSpec.read(file), null, null);
    }

    /**
     * Reads the model of one series, from a file that was fitted to several keys or columns.
     *
     * @param key null for none; one with no entry under {@code series} gets the general model, as on the command line
     * @param column null if the file has only one, or has matrices
     */
    public static Model read(Path file, @Nullable String key, @Nullable String column) {
        return model(ModelSpec.read(file), key, column);
    }

    /** Reads a file that was fitted to latitude and longitude, with its gate. For live fixes, take its {@link Gps#tracker()}. */
    public static Gps readGps(Path file) {
        return readGps(file, null);
    }

    /** Reads the same for one key. A key with no entry under {@code series}, or null, gets the general values. */
    public static Gps readGps(Path file, @Nullable String key) {
        ModelSpec spec = ModelSpec.read(file);
        if (!spec.isRecipe() || !spec.setting(Setting.OBSERVATIONS).isEmpty()) {
            throw spec.mistake(
                    "observations", "this file is not of latitude and longitude; load it with ModelFile.read");
        }
        Gps gps = Gps.of(spec.recipe(spec.variant(key, null)));
        return new Settings(spec, Map.of()).gate().map(gps::withGate).orElse(gps);
    }

    /** Reads a model from a file's text. Messages call it {@code name}. */
    public static Model parse(String text, String name) {
        return model(ModelSpec.parse(text, name), null, null);
    }

    /** Returns a text that {@link #parse} reads back to the same numbers and names. */
    public static String format(Model model) {
        return ModelText.of(model);
    }

    /** Writes a model. An existing file is replaced whole, or not at all. */
    public static void write(Model model, Path file) {
        try (Output output = Output.file(file)) {
            output.write(format(model));
            output.commit();
        }
    }

    private static Model model(ModelSpec spec, @Nullable String key, @Nullable String column) {
        if (isTrack(spec)) {
            throw spec.mistake(
                    "lat",
                    "this file is of latitude and longitude, which a Model cannot hold; load it with ModelFile.readGps");
        }
        List<String> columns = spec.setting(Setting.OBSERVATIONS);
        if (column == null
                && columns.size() > 1
                && spec.isRecipe()
                && !spec.series().isEmpty()) {
            throw spec.mistake(
                    "series",
                    "each of " + columns + " has a model of its own; pick one with ModelFile.read(file, key, column)");
        }
        Model model = spec.model(key, column);
        if (new Settings(spec, Map.of()).transform() != Transform.LOG) {
            return model;
        }
        if (!model.angleNames().isEmpty()) {
            throw spec.mistake("transform", "an angle has no logarithm; remove this line, or the angles");
        }
        return Estimators.ofLogarithms(model);
    }

    private static boolean isTrack(ModelSpec spec) {
        return !spec.setting(Setting.LAT).isEmpty()
                || !spec.setting(Setting.LON).isEmpty()
                || !spec.setting(Setting.ACCURACY).isEmpty();
    }
}
