package dev.kalmia.bench.accuracy;

import dev.kalmia.bench.report.MarkdownTable;
import dev.kalmia.bench.speed.Models;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.Locale;

/** Runs a filter for 10⁸ steps, and holds its covariance to the limit worked out in 200 digits. */
public final class Drift {
    /** A multiple of the gaps' period, after which the reference has converged to the last bit of a double. */
    private static final int CYCLE = 4000;

    /** The steps of a full run. */
    public static final long STEPS = 100_000_000;

    private Drift() {}

    /** Adds a row with the errors of a named model after so many steps, without gaps and with them. */
    public static void measure(MarkdownTable table, String name, long steps) {
        Model model = Models.named(name);
        int width = model.observationCount();
        table.add(
                name,
                format(error(model, Models.fullRows(CYCLE, width), steps)),
                format(error(model, Models.rowsWithGaps(CYCLE, width), steps)));
    }

    private static double error(Model model, double[][] rows, long steps) {
        KalmanFilter filter = KalmanFilter.of(model);
        for (long done = 0; done < steps; done += CYCLE) {
            for (double[] row : rows) {
                filter.step(row);
            }
        }
        PlainForm.State limit =
                PlainForm.REFERENCE.filter(model, Series.ofRows(rows)).get(CYCLE - 1);
        double worst = 0;
        for (int i = 0; i < filter.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double scale = Math.sqrt(limit.covariance(i, i) * limit.covariance(j, j));
                worst = Math.max(worst, Math.abs(filter.covariance(i, j) - limit.covariance(i, j)) / scale);
            }
        }
        if (!(worst < 1e-10)) {
            throw new IllegalStateException("the covariance has drifted by " + worst + " of itself");
        }
        return worst;
    }

    private static String format(double error) {
        return String.format(Locale.ROOT, "%.0e", error);
    }
}
