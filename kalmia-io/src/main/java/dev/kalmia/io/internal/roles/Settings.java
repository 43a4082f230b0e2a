package dev.kalmia.io.internal.roles;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Transform;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The model, and the options that a model file may also hold. One that is typed wins over the file's. Immutable. */
public final class Settings {
    /** The gate that needs no model, and the whole series. */
    public static final String GLITCHES = "glitches";

    private final @Nullable ModelSpec spec;
    private final Map<Setting, List<String>> values = new EnumMap<>(Setting.class);
    private final @Nullable Step step;
    private final @Nullable Gate gate;
    private final Transform transform;

    public Settings(@Nullable ModelSpec spec, Map<Setting, List<String>> typed) {
        this.spec = spec;
        for (Setting setting : Setting.values()) {
            List<String> texts = typed.getOrDefault(setting, List.of());
            values.put(setting, texts.isEmpty() && spec != null ? spec.setting(setting) : List.copyOf(texts));
        }
        step = texts(Setting.TIME_STEP).isEmpty()
                ? null
                : Step.parse(texts(Setting.TIME_STEP).get(0));
        gate = texts(Setting.GATE).isEmpty() ? null : gate(texts(Setting.GATE).get(0));
        transform = transform(text(Setting.TRANSFORM).orElse("none"));
        if (spec != null && step != null) {
            refuseAnotherStep(spec, step);
        }
    }

    /** Returns these settings with the model as it reads beside a table. */
    public Settings beside(Table table) {
        return spec == null ? this : new Settings(spec.beside(table), values);
    }

    /** Returns these settings as if --key had named a column. */
    Settings withKey(String column) {
        Map<Setting, List<String>> typed = new EnumMap<>(values);
        typed.put(Setting.KEY, List.of(column));
        return new Settings(spec, typed);
    }

    /** Tells whether --key none was given. */
    public boolean forbidsKey() {
        return texts(Setting.KEY).contains("none");
    }

    /** A recipe's periods and variances count in the file's step, and would mean something else in another. */
    private static void refuseAnotherStep(ModelSpec spec, Step typed) {
        for (String stated : spec.setting(Setting.TIME_STEP)) {
            if (spec.isRecipe() && !spec.recipe(spec.general()).isMotion() && !typed.equals(Step.parse(stated))) {
                throw spec.mistake(
                        "time_step",
                        "the model counts in steps of " + stated + ", but --step is " + typed
                                + "; drop --step, or fit the recipe again with it");
            }
        }
    }

    private static Transform transform(String name) {
        return switch (name) {
            case "none" -> Transform.NONE;
            case "log" -> Transform.LOG;
            default -> throw new KalmiaException("--transform must be log or none, not '" + name + "'");
        };
    }

    private static Gate gate(String text) {
        try {
            return text.equals("off") || text.equals(GLITCHES) ? Gate.off() : Gate.at(Double.parseDouble(text));
        } catch (IllegalArgumentException cause) {
            throw new KalmiaException(
                    "--gate needs a probability between 0 and 1, such as 0.999, or glitches or off; not '" + text + "'",
                    cause);
        }
    }

    public Optional<ModelSpec> spec() {
        return Optional.ofNullable(spec);
    }

    public boolean has(Setting setting) {
        return !texts(setting).isEmpty();
    }

    public List<String> texts(Setting setting) {
        return values.getOrDefault(setting, List.of());
    }

    public Optional<String> text(Setting setting) {
        return has(setting) ? Optional.of(texts(setting).get(0)) : Optional.empty();
    }

    public Optional<Step> step() {
        return Optional.ofNullable(step);
    }

    /** Returns the gate, if one was asked for or turned off. */
    public Optional<Gate> gate() {
        return Optional.ofNullable(gate);
    }

    public Transform transform() {
        return transform;
    }

    public ReadOptions reading() {
        List<String> named =
                new ArrayList<>(List.of(text(Setting.TIME).orElse("").split(",", -1)));
        for (Setting setting : List.of(Setting.OBSERVATIONS, Setting.ANGLES, Setting.KEY, Setting.LAT, Setting.LON)) {
            named.addAll(texts(setting));
        }
        named.removeIf(String::isEmpty);
        ReadOptions options = readingBeside().withNamed(named);
        for (Setting setting : Setting.values()) {
            for (String text : texts(setting)) {
                options = switch (setting) {
                    case DELIMITER -> options.withDelimiter(text);
                    case ENCODING -> options.withEncoding(text);
                    case HEADER -> options.withHeader(text);
                    case SHEET -> options.withSheet(text);
                    default -> options;
                };
            }
        }
        return options;
    }

    /** Returns how to read a second file: its numbers and dates are written as the data's are, but not laid out so. */
    public ReadOptions readingBeside() {
        ReadOptions options = ReadOptions.DEFAULT.withMissing(texts(Setting.MISSING));
        for (String text : texts(Setting.MISSING_CODES)) {
            options = options.withMissingCodes(text);
        }
        for (String text : texts(Setting.DECIMAL)) {
            options = options.withDecimal(text);
        }
        for (String text : texts(Setting.DATE_ORDER)) {
            options = options.withDateOrder(text);
        }
        return options;
    }
}
