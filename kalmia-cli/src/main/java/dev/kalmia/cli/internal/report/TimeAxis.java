package dev.kalmia.cli.internal.report;

/** What a plot's times mean. Dates are seconds since 1970 on the clock that is to be shown. */
public record TimeAxis(String label, boolean isDates) {
    public static TimeAxis dates(String label) {
        return new TimeAxis(label, true);
    }

    public static TimeAxis numbers(String label) {
        return new TimeAxis(label, false);
    }
}
