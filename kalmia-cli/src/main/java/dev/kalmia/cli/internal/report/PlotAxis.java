package dev.kalmia.cli.internal.report;

/** What a plot's times mean. Dates are seconds since 1970 on the clock that is to be shown. */
public record PlotAxis(String label, boolean isDates) {
    public static PlotAxis dates(String label) {
        return new PlotAxis(label, true);
    }

    public static PlotAxis numbers(String label) {
        return new PlotAxis(label, false);
    }
}
