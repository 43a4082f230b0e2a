package dev.kalmia.cli.internal.report;

/** One state or component, with its 95% band. NaN stands for none. */
public final class StatePlot {
    /** The half-width of a 95% band, in standard deviations. */
    public static final double BAND = 1.959963984540054;

    private final String name;
    private final Trace trace;
    private double simulated;
    private double squaredErrors;
    private double variances;

    StatePlot(String name, int capacity) {
        this.name = name;
        trace = new Trace(capacity, 2, "estimate", "truth", "lower", "upper");
    }

    public void add(double time, double mean, double sd) {
        addSimulated(time, Double.NaN, mean, sd);
    }

    /** Adds a value that has no band. */
    public void add(double time, double value) {
        add(time, value, Double.NaN);
    }

    /** Adds a row whose true state is known. */
    public void addSimulated(double time, double truth, double mean, double sd) {
        trace.add(time, mean, truth, mean - BAND * sd, mean + BAND * sd);
        if (!Double.isNaN(truth + mean)) {
            simulated++;
            squaredErrors += (mean - truth) * (mean - truth);
            variances += sd * sd;
        }
    }

    void write(Page page, PlotAxis axis) {
        String caption = simulated == 0
                ? ""
                : "Root-mean-square error " + Digits.shown(Math.sqrt(squaredErrors / simulated), 3)
                        + "; the filter expects " + Digits.shown(Math.sqrt(variances / simulated), 3);
        Json json = page.figure("series", "short", name, caption).member(axis);
        trace.write(json, page.rowsPerPlot());
        json.close();
    }
}
