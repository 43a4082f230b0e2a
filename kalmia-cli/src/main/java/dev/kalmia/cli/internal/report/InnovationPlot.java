package dev.kalmia.cli.internal.report;

/** One observation's standardised innovations. Their statistics are gathered from every row, before any thinning. */
public final class InnovationPlot {
    /** Enough to show a year of weeks. */
    private static final int LAGS = 60;

    private static final double BIN_WIDTH = 0.25;
    private static final double BINS_REACH = 4.5;

    private final String name;
    private final Trace trace;
    private final double[] recent = new double[LAGS];
    private final double[] products = new double[LAGS + 1];
    private final double[] bins = new double[(int) (2 * BINS_REACH / BIN_WIDTH)];
    private long count;
    private long inBand;
    private double largest;

    InnovationPlot(String name, int capacity) {
        this.name = name;
        trace = new Trace(capacity, 1, "error");
    }

    /** Adds a row's innovation divided by its standard deviation, or NaN if it has none. */
    public void add(double time, double standardised) {
        trace.add(time, standardised);
        // A missing row keeps its place, so that a lag stays a number of rows.
        double error = Double.isFinite(standardised) ? standardised : 0;
        products[0] += error * error;
        for (int lag = 1; lag <= LAGS; lag++) {
            products[lag] += error * recent[lag - 1];
        }
        System.arraycopy(recent, 0, recent, 1, LAGS - 1);
        recent[0] = error;
        if (Double.isFinite(standardised)) {
            count++;
            largest = Math.max(largest, Math.abs(error));
            inBand += Math.abs(error) <= StatePlot.BAND ? 1 : 0;
            bins[Math.max(0, Math.min(bins.length - 1, (int) ((error + BINS_REACH) / BIN_WIDTH)))]++;
        }
    }

    String name() {
        return name;
    }

    long count() {
        return count;
    }

    double largest() {
        return largest;
    }

    double shareInBand() {
        return (double) inBand / count;
    }

    double rootMeanSquare() {
        return Math.sqrt(products[0] / count);
    }

    /** Returns lags 1 and up. They are taken about zero, which the model says is the mean, so a bias shows too. */
    double[] autocorrelation() {
        double[] correlation = new double[(int) Math.min(LAGS, count / 4)];
        for (int i = 0; i < correlation.length; i++) {
            correlation[i] = products[0] == 0 ? 0 : products[i + 1] / products[0];
        }
        return correlation;
    }

    void write(Page page, PlotAxis axis) {
        if (count == 0) {
            return;
        }
        Json json = page.figure(
                        "series",
                        "short",
                        "Innovations of " + name,
                        "One-step prediction errors, in standard deviations; 95% belong in the shaded band")
                .member(axis);
        trace.write(json, page.rowsPerPlot());
        json.close();
        if (count < Assessment.FEWEST_ERRORS) {
            return;
        }
        page.open("div", "pair");
        page.figure("correlation", "short", "Autocorrelation", "Bars beyond the band are pattern left in the errors")
                .member("values", autocorrelation(), 1)
                .member("limit", StatePlot.BAND / Math.sqrt((double) count))
                .close();
        page.figure("histogram", "short", "Distribution", "Against the normal curve that the model expects")
                .member("counts", bins, 1)
                .member("from", -BINS_REACH)
                .member("width", BIN_WIDTH)
                .close();
        page.close("div");
    }
}
