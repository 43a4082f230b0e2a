package dev.kalmia.cli.internal.command;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.job.Extra;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.io.internal.time.Step;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the options, once, into a job. */
final class JobReader {
    private static final int MOST_DRAWS = 10_000;
    private static final int LONGEST_LAG = 1_000_000;
    private static final int LONGEST_FORECAST = 100_000_000;

    private JobReader() {}

    static Job read(Arguments arguments) {
        Job.Task task = Job.Task.valueOf(arguments.command().toUpperCase(Locale.ROOT));
        Set<Extra> extras = Extra.parse(arguments.texts(Option.WITH));
        Map<Setting, List<String>> typed = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            typed.put(setting, arguments.texts(option(setting)));
        }
        OptionalLong lag = arguments.whole(Option.LAG, 0, LONGEST_LAG);
        Job.Destinations destinations = new Job.Destinations(
                arguments.path(Option.OUTPUT),
                arguments.path(Option.SUMMARY),
                arguments.path(Option.REPORT),
                arguments.path(Option.STATE));
        refuseClashes(arguments);
        return new Job(
                task,
                arguments.commandLine(),
                arguments.data(),
                new Settings(withMethod(model(arguments), arguments), typed),
                extras,
                arguments.has(Option.STEADY),
                lag.isEmpty() ? OptionalInt.empty() : OptionalInt.of((int) lag.getAsLong()),
                arguments.text(Option.MAX_DELAY).map(Step::parse),
                arguments.text(Option.CUTOFF).map(Step::parse),
                arguments
                        .whole(Option.STEPS, 1, task == Job.Task.FORECAST ? LONGEST_FORECAST : Long.MAX_VALUE)
                        .orElse(0),
                (int) arguments.whole(Option.DRAWS, 1, MOST_DRAWS).orElse(0),
                arguments.whole(Option.SEED, Long.MIN_VALUE, Long.MAX_VALUE),
                arguments.text(Option.INPUTS),
                destinations);
    }

    private static @Nullable ModelSpec withMethod(@Nullable ModelSpec spec, Arguments arguments) {
        if (!arguments.has(Option.METHOD)) {
            return spec;
        }
        if (spec == null) {
            throw new KalmiaException("--method is for a model of formulas; add --model FILE");
        }
        return spec.withMethod(arguments.require(Option.METHOD));
    }

    private static @Nullable ModelSpec model(Arguments arguments) {
        if (!arguments.has(Option.CUTOFF)) {
            return arguments.text(Option.MODEL).map(ModelSpec::of).orElse(null);
        }
        if (arguments.has(Option.MODEL) || arguments.has(Option.STEADY)) {
            throw new KalmiaException("--cutoff is a model of its own; drop it, or drop "
                    + (arguments.has(Option.MODEL) ? "--model" : "--steady"));
        }
        return ModelSpec.ofRecipe("trend");
    }

    private static Option option(Setting setting) {
        return switch (setting) {
            case OBSERVATIONS -> Option.VALUE;
            case TIME_STEP -> Option.STEP;
            case ANGLES -> Option.ANGLE;
            default -> Option.valueOf(setting.name());
        };
    }

    private static void refuseClashes(Arguments arguments) {
        Map<Path, Option> written = new HashMap<>();
        for (Option option : List.of(Option.OUTPUT, Option.SUMMARY, Option.REPORT, Option.STATE)) {
            Path path = arguments.path(option).orElse(null);
            if (path == null) {
                continue;
            }
            Option other = written.put(path.toAbsolutePath().normalize(), option);
            if (other != null && (Files.isRegularFile(path) || !Files.exists(path))) {
                throw new KalmiaException(
                        other.flag() + " and " + option.flag() + " both name " + path + "; give each its own file");
            }
            // A fit may replace the file that it started from; nothing else may replace what is read.
            boolean refit = option == Option.OUTPUT && arguments.command().equals("fit");
            for (String read : List.of(
                    arguments.data().equals("-") ? "/dev/stdin" : arguments.data(),
                    arguments.text(Option.INPUTS).orElse(""),
                    refit ? "" : arguments.text(Option.MODEL).orElse(""))) {
                if (new File(read).isFile()) {
                    Output.refuseOverwriting(path, option.flag(), Path.of(read));
                }
            }
        }
    }
}
