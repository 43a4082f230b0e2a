package dev.kalmia.cli.internal.command;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.formula.Spelling;
import java.util.List;

/** The commands by name. Only the one that is asked for gets loaded. */
final class Commands {
    private static final List<String> NAMES =
            List.of("filter", "smooth", "forecast", "fit", "steady", "simulate", "completion");

    private Commands() {}

    public static Command named(String name) {
        return switch (name) {
            case "filter" -> new FilterCommand();
            case "smooth" -> new SmoothCommand();
            case "forecast" -> new ForecastCommand();
            case "fit" -> new FitCommand();
            case "steady" -> new SteadyCommand();
            case "simulate" -> new SimulateCommand();
            case "completion" -> new CompletionCommand();
            default ->
                throw new KalmiaException("there is no command '" + name + "'; the nearest is "
                        + Spelling.nearest(name, NAMES) + " (see kalmia --help)");
        };
    }

    public static List<Usage> usages() {
        return NAMES.stream().map(name -> named(name).usage()).toList();
    }
}
