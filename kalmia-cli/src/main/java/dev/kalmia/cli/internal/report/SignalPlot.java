package dev.kalmia.cli.internal.report;

/** One observed quantity: its readings, the estimate with a 95% band, and any forecast. NaN stands for none. */
public final class SignalPlot {
    private final String name;
    private final Trace past;
    private final Trace future;
    private long rows;
    private long missing;
    private long outliers;

    SignalPlot(String name, int capacity) {
        this.name = name;
        past = new Trace(capacity, 3, "observed", "outlier", "estimate", "lower", "upper", "truth");
        future = new Trace(capacity, 1, "estimate", "lower", "upper");
    }

    public void add(double time, double observed, double estimate, double lower, double upper) {
        addSimulated(time, Double.NaN, observed, estimate, lower, upper);
    }

    /** Adds a row whose noiseless value is known. */
    public void addSimulated(double time, double truth, double observed, double estimate, double lower, double upper) {
        rows++;
        missing += Double.isNaN(observed) ? 1 : 0;
        past.add(time, observed, Double.NaN, estimate, lower, upper, truth);
    }

    /** Adds a row whose reading was left out. */
    public void addOutlier(double time, double observed, double estimate, double lower, double upper) {
        rows++;
        outliers++;
        past.add(time, Double.NaN, observed, estimate, lower, upper, Double.NaN);
    }

    public void addForecast(double time, double mean, double lower, double upper) {
        future.add(time, mean, lower, upper);
    }

    long rows() {
        return rows;
    }

    void write(Page page, PlotAxis axis) {
        String caption = Digits.count(rows)
                + (rows == 1 ? " row" : " rows")
                + (missing > 0 ? ", " + Digits.count(missing) + " missing" : "")
                + (outliers > 0 ? ", " + Digits.count(outliers) + " left out" : "");
        Json json = page.figure("series", "tall", name, caption).member(axis);
        past.write(json, page.rowsPerPlot());
        if (future.size() > 0) {
            future.write(json.open("forecast"), page.rowsPerPlot());
            json.close();
        }
        json.close();
    }
}
