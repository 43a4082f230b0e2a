package dev.kalmia.cli.internal.command;

import java.util.List;
import java.util.Locale;

/** Every option of every command, so that each is spelt and explained once. */
enum Option {
    MODEL("M", "A model file, or a recipe such as level or trend+seasonal:12."),
    METHOD(
            "NAME",
            "How to filter a model of formulas, in place of its file's method.",
            "extended",
            "iterated",
            "unscented"),
    VALUE("COL", "A column to estimate with a recipe. Repeated, each column is its own series."),
    TIME("COL", "The time column, or several joined by commas. An obvious one is found by itself."),
    KEY("COL", "The column that tells objects apart, where the table holds many; none for no key."),
    LAT("COL", "A track's latitude in degrees. Usual names are found by themselves."),
    LON("COL", "A track's longitude in degrees."),
    ACCURACY("COL", "Each fix's error in metres."),
    STEP("T", "The time step that a recipe counts in: 1, 10min, 1month."),
    CALENDAR("TIMES", "The times that steps count: mon-fri, 'mon-sat 09:00-17:00', last-weekday, or none for all."),
    CUTOFF("T", "In place of a model, keep what is slower than the period T: 40, 30days."),
    TRANSFORM("NAME", "log models the logarithm; estimates come back in the data's units.", "log", "none"),
    ANGLE("COL", "A column of degrees that wraps at 360. May be repeated."),
    MISSING("TEXT", "One more spelling of a missing value. May be repeated."),
    MISSING_CODES("MODE", "off takes no number, such as -999, as a code for a missing value.", "auto", "off"),
    DELIMITER("NAME", "What separates cells, if it is misjudged.", "comma", "semicolon", "tab", "bar", "space", "none"),
    DECIMAL("MARK", "The decimal mark, if the numbers leave it open: point or comma.", "point", "comma"),
    DATE_ORDER("ORDER", "How to read 01/02/03, if the column leaves it open: dmy, mdy or ymd.", "dmy", "mdy", "ymd"),
    ENCODING("NAME", "The text's encoding, if it is not Unicode or Windows-1252."),
    HEADER("LINE", "The line that names the columns, or none, if it is misjudged."),
    SHEET("NAME", "The sheet of a workbook, the file in a zip, or the array in a JSON document."),
    WITH(
            "LIST",
            "More columns: predicted, innovations, gain, predictor-gain, covariance.",
            "predicted",
            "innovations",
            "gain",
            "predictor-gain",
            "covariance"),
    GATE(
            "P",
            "Leave out, and flag, an observation beyond probability P of its prediction; glitches for plain faults; off for none."),
    STEADY("", "Run the fixed steady-state gain."),
    LAG("N", "Stream, answering each row once N more have come."),
    MAX_DELAY("T", "On a stream, use a row that arrives up to T late: 5, 30s, 10min."),
    STATE("FILE", "Resume from FILE if it exists, and save to it."),
    STEPS("N", "The number of rows to make."),
    INPUTS("FILE", "The rows to come, with the columns that the model reads."),
    DRAWS("N", "Add N whole paths of each estimate, drawn from the smoothed distribution."),
    SEED("S", "A whole number; the same seed gives the same rows."),
    NOISE("LAW", "gaussian (the default), uniform or laplace.", "gaussian", "uniform", "laplace"),
    FREQUENCIES("N", "Add the frequency response at N frequencies from 0 to 0.5 cycles a sample."),
    OUTPUT("FILE", "Write the result here in place of standard output."),
    SUMMARY("FILE", "Write the likelihood, parameters and diagnostics as JSON."),
    REPORT("FILE", "Write one HTML page with plots.");

    private final String label;
    private final String help;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> suggestions;

    Option(String label, String help, String... suggestions) {
        this.label = label;
        this.help = help;
        this.suggestions = List.of(suggestions);
    }

    /** Returns the option as it is typed, such as {@code --max-delay}. */
    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns what stands for the value in the help; empty if the option takes none. */
    String label() {
        return label;
    }

    String help() {
        return help;
    }

    List<String> suggestions() {
        return suggestions;
    }

    boolean repeats() {
        return this == VALUE || this == ANGLE || this == MISSING || this == WITH;
    }
}
