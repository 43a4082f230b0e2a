package dev.kalmia.io;

import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.ModelText;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.model.Model;
import java.nio.file.Path;

/**
 * Reads and writes models as YAML or JSON, in the form that the command line takes. Thread-safe.
 *
 * <p>A file must give every number; {@code kalmia fit} writes one that does. Settings that concern a table, such as its
 * time column, are not part of a {@link Model} and are passed over. A model made of components counts time in its
 * {@code time_step}, or in seconds for the motion recipes. A mistake, or a file that cannot be read or written, throws
 * {@link dev.kalmia.KalmiaException} with the place and the cure.
 */
public final class ModelFile {
    private ModelFile() {}

    /** Reads the model in a file. */
    public static Model read(Path file) {
        return model(ModelSpec.read(file));
    }

    /** Reads a model from a file's text. Messages call it {@code name}. */
    public static Model parse(String text, String name) {
        return model(ModelSpec.parse(text, name));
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

    private static Model model(ModelSpec spec) {
        if (spec.setting(Setting.TRANSFORM).contains("log")) {
            // A Model cannot carry the transform, and raw values would give wrong answers in silence.
            throw spec.mistake(
                    "transform",
                    "this model is of the data's logarithm; remove the line, and give the filter Math.log of each value");
        }
        return spec.model();
    }
}
