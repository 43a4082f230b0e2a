package dev.kalmia.cli.internal.data;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.fit.Transform;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.track.Gate;
import java.util.Optional;

/** The options that a model file may also hold. One that is typed wins over the file's. */
public final class Settings {
    private Settings() {}

    public static Option option(Setting setting) {
        return switch (setting) {
            case OBSERVATIONS -> Option.VALUE;
            case TIME_STEP -> Option.STEP;
            case ANGLES -> Option.ANGLE;
            default -> Option.valueOf(setting.name());
        };
    }

    /** Reads {@code --model}, and adds its file's settings to the arguments. */
    public static Optional<ModelSpec> readModel(Arguments arguments) {
        if (!arguments.has(Option.MODEL)) {
            return Optional.empty();
        }
        ModelSpec spec = ModelSpec.of(arguments.require(Option.MODEL));
        refuseAnotherStep(arguments, spec);
        for (Setting setting : Setting.values()) {
            arguments.supply(option(setting), spec.setting(setting));
        }
        return Optional.of(spec);
    }

    /** A recipe's periods and variances count in the file's step, and would mean something else in another. */
    private static void refuseAnotherStep(Arguments arguments, ModelSpec spec) {
        Step typed = step(arguments).orElse(null);
        for (String stated : spec.setting(Setting.TIME_STEP)) {
            if (typed != null
                    && spec.isRecipe()
                    && !spec.recipe(spec.general()).isMotion()
                    && !typed.equals(Step.parse(stated))) {
                throw spec.mistake(
                        "time_step",
                        "the model counts in steps of " + stated + ", but --step is " + typed
                                + "; drop --step, or fit the recipe again with it");
            }
        }
    }

    public static ReadOptions reading(Arguments arguments) {
        ReadOptions options = ReadOptions.DEFAULT.withMissing(arguments.texts(Option.MISSING));
        for (Option option : Option.values()) {
            for (String text : arguments.texts(option)) {
                options = switch (option) {
                    case DELIMITER -> options.withDelimiter(text);
                    case DECIMAL -> options.withDecimal(text);
                    case DATE_ORDER -> options.withDateOrder(text);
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
    public static ReadOptions readingBeside(Arguments arguments) {
        ReadOptions options = ReadOptions.DEFAULT.withMissing(arguments.texts(Option.MISSING));
        options = arguments.has(Option.DECIMAL) ? options.withDecimal(arguments.require(Option.DECIMAL)) : options;
        return arguments.has(Option.DATE_ORDER) ? options.withDateOrder(arguments.require(Option.DATE_ORDER)) : options;
    }

    public static Transform transform(Arguments arguments) {
        String name = arguments.text(Option.TRANSFORM).orElse("none");
        return switch (name) {
            case "none" -> Transform.NONE;
            case "log" -> Transform.LOG;
            default -> throw new KalmiaException("--transform must be log or none, not '" + name + "'");
        };
    }

    public static Optional<Step> step(Arguments arguments) {
        return arguments.has(Option.STEP) ? Optional.of(Step.parse(arguments.require(Option.STEP))) : Optional.empty();
    }

    public static Gate gate(Arguments arguments) {
        String text = arguments.text(Option.GATE).orElse("off");
        if (text.equals("off")) {
            return Gate.off();
        }
        String problem = "--gate needs a probability between 0 and 1, such as 0.999, or off; not '" + text + "'";
        try {
            return Gate.at(Double.parseDouble(text));
        } catch (IllegalArgumentException cause) {
            throw new KalmiaException(problem, cause);
        }
    }
}
