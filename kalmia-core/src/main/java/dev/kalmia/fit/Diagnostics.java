package dev.kalmia.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.FilteredSeries;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.fit.Predictions;
import dev.kalmia.internal.fit.Tails;
import dev.kalmia.internal.road.NormalScores;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Tests of one observation's normalised innovations, e / √F. Under the right model they are independent, with mean 0 and
 * variance 1. The tests are Durbin and Koopman's, over the rows that have an innovation. Immutable.
 */
public final class Diagnostics {
    /**
     * A test's result.
     *
     * @param statistic its value
     * @param size the lags of Ljung and Box's Q, 2 for normality, or the h of H(h)
     * @param pValue the chance of so extreme a value under the right model
     */
    public record Test(double statistic, int size, double pValue) {}

    private static final int FEWEST = 8;
    private static final int MOST_LAGS = 40;

    /** Three tests are read together, so each is held to 1%. */
    private static final double LEVEL = 0.01;

    private final double[] byRow;
    private final double[] values;
    private final double mean;
    private final double variance;

    private Diagnostics(double[] byRow) {
        this.byRow = byRow;
        double[] kept = new double[byRow.length];
        int count = 0;
        double sum = 0;
        for (double value : byRow) {
            if (Double.isInfinite(value)) {
                throw new KalmiaException("a normalised innovation is infinite; give NaN for a row that has none");
            }
            if (!Double.isNaN(value)) {
                kept[count++] = value;
                sum += value;
            }
        }
        values = Arrays.copyOf(kept, count);
        mean = sum / count;
        variance = moment(2);
    }

    /** Filters a series, and tests one of its observations. */
    public static Diagnostics of(Model model, Series series, int observation) {
        return new Diagnostics(Predictions.normalisedInnovations(model, series, observation));
    }

    /** Tests one observation of a filtered series. */
    public static Diagnostics of(FilteredSeries filtered, int observation) {
        double[] normalised = new double[filtered.rowCount()];
        for (int row = 0; row < normalised.length; row++) {
            Update update = filtered.update(row);
            normalised[row] = NormalScores.of(update, observation);
        }
        return new Diagnostics(normalised);
    }

    /** Tests normalised innovations, one a row, with NaN where a row has none. */
    public static Diagnostics ofNormalised(double[] innovations) {
        return new Diagnostics(innovations.clone());
    }

    /** Returns a value for each row: NaN where the observation is missing or could not yet be predicted. */
    public double[] normalisedInnovations() {
        return byRow.clone();
    }

    /** Returns the number of rows that have an innovation. */
    public int count() {
        return values.length;
    }

    /** Returns the autocorrelations from lag 1 on. A lag counts rows, and a row without an innovation adds nothing. */
    public double[] autocorrelations(int lags) {
        if (lags < 0) {
            throw new KalmiaException("there cannot be " + lags + " lags; give 0 or more");
        }
        double[] correlations = new double[lags];
        for (int lag = 1; lag <= lags && variance > 0; lag++) {
            double sum = 0;
            for (int row = lag; row < byRow.length; row++) {
                double product = (byRow[row] - mean) * (byRow[row - lag] - mean);
                sum += Double.isNaN(product) ? 0 : product;
            }
            correlations[lag - 1] = sum / (values.length * variance);
        }
        return correlations;
    }

    /** Returns Ljung and Box's test of autocorrelation over ⌊√n⌋ lags, at most 40; nothing if n is under 8. */
    public Optional<Test> ljungBox() {
        return isTestable() ? ljungBox(Math.min(MOST_LAGS, (int) Math.sqrt(values.length)), 0) : Optional.empty();
    }

    /** Returns Ljung and Box's test, with a degree of freedom less for each fitted parameter other than a scale. */
    public Optional<Test> ljungBox(int lags, int fittedParameters) {
        if (fittedParameters < 0 || lags <= fittedParameters) {
            throw new KalmiaException(lags + " lags cannot test " + fittedParameters
                    + " fitted parameters; give more lags than parameters");
        }
        if (!isTestable() || lags >= values.length) {
            return Optional.empty();
        }
        double[] correlations = autocorrelations(lags);
        double sum = 0;
        int freedom = -fittedParameters;
        for (int lag = 1; lag <= lags; lag++) {
            // The variance of a correlation goes with its number of pairs, which is n − lag where nothing is missing.
            int pairs = 0;
            for (int row = lag; row < byRow.length; row++) {
                pairs += Double.isNaN(byRow[row] + byRow[row - lag]) ? 0 : 1;
            }
            sum += pairs == 0 ? 0 : correlations[lag - 1] * correlations[lag - 1] / pairs;
            freedom += pairs == 0 ? 0 : 1;
        }
        double q = values.length * (values.length + 2.0) * sum;
        return freedom < 1 ? Optional.empty() : Optional.of(new Test(q, lags, Tails.chiSquared(q, freedom)));
    }

    /** Returns Bowman and Shenton's (Jarque and Bera's) test of skewness and kurtosis; nothing if n is under 8. */
    public Optional<Test> normality() {
        if (!isTestable()) {
            return Optional.empty();
        }
        double skewness = moment(3) / (variance * Math.sqrt(variance));
        double excess = moment(4) / (variance * variance) - 3;
        double statistic = values.length * (skewness * skewness / 6 + excess * excess / 24);
        return Optional.of(new Test(statistic, 2, Tails.chiSquared(statistic, 2)));
    }

    /** Returns H(h), the last third's sum of squares over the first third's, two-sided; nothing if n is under 8. */
    public Optional<Test> heteroskedasticity() {
        int h = (int) Math.round(values.length / 3.0);
        double first = 0;
        double last = 0;
        for (int i = 0; i < h; i++) {
            first += values[i] * values[i];
            last += values[values.length - 1 - i] * values[values.length - 1 - i];
        }
        return isTestable() && first > 0
                ? Optional.of(new Test(last / first, h, Tails.varianceRatio(last / first, h)))
                : Optional.empty();
    }

    /** Returns a sentence on whether the model fits, from tests at the 1% level. */
    public String verdict() {
        if (!isTestable()) {
            return "There are too few prediction errors to tell whether the model fits.";
        }
        List<String> faults = new ArrayList<>();
        if (fails(ljungBox())) {
            faults.add("are correlated, so it misses some pattern");
        }
        if (fails(normality())) {
            faults.add("are not normal, so outliers may pass its bounds more often than stated");
        }
        Optional<Test> spread = heteroskedasticity();
        if (fails(spread)) {
            faults.add(spread.orElseThrow().statistic() > 1 ? "grow over time" : "shrink over time");
        }
        double squares = values.length * (variance + mean * mean);
        double larger = Tails.chiSquared(squares, values.length);
        if (Math.min(larger, 1 - larger) < LEVEL / 2) {
            faults.add("are " + (larger < 0.5 ? "larger" : "smaller") + " than it expects");
        }
        return faults.isEmpty()
                ? "The model fits: its prediction errors look independent, normal and steady in size."
                : "The model does not fit fully: its prediction errors " + String.join("; they ", faults) + ".";
    }

    private static boolean fails(Optional<Test> test) {
        return test.isPresent() && test.get().pValue() < LEVEL;
    }

    private boolean isTestable() {
        return values.length >= FEWEST && variance > 1e-24 * mean * mean;
    }

    private double moment(int order) {
        double sum = 0;
        for (double value : values) {
            double power = 1;
            for (int i = 0; i < order; i++) {
                power *= value - mean;
            }
            sum += power;
        }
        return sum / values.length;
    }
}
