package dev.kalmia.internal.kernel;

import static dev.kalmia.internal.codegen.Program.ONE;
import static dev.kalmia.internal.codegen.Program.ZERO;
import static dev.kalmia.internal.kernel.Symbols.FROM;
import static dev.kalmia.internal.kernel.Symbols.MOTION;
import static dev.kalmia.internal.kernel.Symbols.OUTCOME;
import static dev.kalmia.internal.kernel.Symbols.SENSORS;
import static dev.kalmia.internal.kernel.Symbols.VALUES;

import dev.kalmia.internal.codegen.Program;

/**
 * The methods of {@link Kernel}, written once over symbols. A missing value is a weight of zero rather than a branch,
 * so the same program serves a single filter and the lanes of a bank.
 *
 * <p>The sequential covariance filter: Durbin and Koopman (2012), section 6.4.
 */
public final class ForwardProgram {
    private final Symbols symbols;
    private final Program p;
    private final Layout layout;
    private final int n;
    private int[] mean;
    private int[][] covariance;
    private int squares = ZERO;
    private int product = ONE;
    private int count = ZERO;

    private ForwardProgram(Symbols symbols) {
        this.symbols = symbols;
        p = symbols.program;
        layout = symbols.layout;
        n = symbols.n;
        mean = symbols.loadVector(FROM);
        covariance = symbols.loadMatrix(FROM);
    }

    public static Program step(Symbols symbols) {
        ForwardProgram writer = new ForwardProgram(symbols);
        writer.predictMean();
        writer.predictCovariance();
        return writer.finishWithUpdate();
    }

    public static Program update(Symbols symbols) {
        return new ForwardProgram(symbols).finishWithUpdate();
    }

    static Program coast(Symbols symbols) {
        ForwardProgram writer = new ForwardProgram(symbols);
        writer.predictMean();
        for (int s = 0; s < symbols.pattern.sensorCount; s++) {
            int precision = symbols.load(OUTCOME, writer.layout.precision(s));
            writer.correctMean(s, symbols.load(VALUES, s), symbols.loadGain(s), precision);
        }
        return writer.finish();
    }

    private void predictMean() {
        mean = symbols.predict(mean);
    }

    private void predictCovariance() {
        covariance = symbols.congruence(symbols.transition(), covariance);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                set(i, j, p.add(covariance[i][j], symbols.coefficient(MOTION, layout.processNoise(i, j))));
            }
        }
    }

    private void set(int i, int j, int value) {
        covariance[i][j] = value;
        covariance[j][i] = value;
    }

    private Program finishWithUpdate() {
        int[][] predicted = new int[n][];
        for (int i = 0; i < n; i++) {
            predicted[i] = covariance[i].clone();
        }
        for (int s = 0; s < symbols.pattern.sensorCount; s++) {
            observe(s, predicted);
        }
        symbols.storeMatrix(covariance);
        symbols.store(OUTCOME, Layout.PRODUCT, product);
        symbols.store(OUTCOME, Layout.LOG_PART, ZERO);
        symbols.store(OUTCOME, Layout.COUNT, count);
        return finish();
    }

    private Program finish() {
        symbols.storeVector(mean);
        symbols.store(OUTCOME, Layout.SQUARES, squares);
        symbols.requireUnlessBanked(squares, p.constant(Double.MAX_VALUE));
        return p;
    }

    private void observe(int s, int[][] predicted) {
        int[] c = symbols.coefficients(SENSORS, layout.row(s));
        int noise = symbols.coefficient(SENSORS, layout.noise(s));
        int[] column = symbols.times(covariance, c);
        int variance = p.dot(c, column, noise);
        int value = symbols.load(VALUES, s);
        int present = symbols.mayBeMissing() ? p.presence(value) : ONE;
        int absent = symbols.mayBeMissing() ? p.subtract(ONE, present) : ZERO;
        int precision = p.divide(present, variance);
        guard(s, symbols.spread(c, predicted), variance);
        symbols.store(OUTCOME, layout.noiseUsed(s), noise);
        symbols.store(OUTCOME, layout.precision(s), precision);
        product = p.multiply(product, p.add(p.multiply(present, variance), absent));
        count = p.add(count, present);

        int[] gain = new int[n];
        for (int i = 0; i < n; i++) {
            gain[i] = p.multiply(column[i], precision);
            if (symbols.pattern.reaches(s, i)) {
                symbols.store(OUTCOME, layout.gain(s) + i, gain[i]);
            }
        }
        correctMean(s, symbols.mayBeMissing() ? p.orZero(value) : value, gain, precision);

        // A sensor of one state scales that state's covariances by r / F, with nothing to cancel.
        int only = onlyState(c);
        int kept = p.add(p.multiply(noise, precision), absent);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                int old = covariance[i][j];
                set(
                        i,
                        j,
                        i == only || j == only
                                ? p.multiply(old, kept)
                                : p.add(old, p.multiply(gain[i], p.opposite(column[j]))));
            }
        }
    }

    private void guard(int s, int spread, int variance) {
        symbols.requireLess(spread, symbols.coefficient(SENSORS, layout.limit(s)));
        symbols.requireUnlessBanked(spread, p.multiply(p.constant(Layout.CANCELLATION), variance));
        symbols.store(OUTCOME, layout.spread(s), spread);
    }

    private void correctMean(int s, int value, int[] gain, int precision) {
        int innovation = p.subtract(value, p.dot(symbols.coefficients(SENSORS, layout.row(s)), mean));
        symbols.store(OUTCOME, layout.value(s), symbols.load(VALUES, s));
        symbols.store(OUTCOME, layout.innovation(s), innovation);
        squares = p.add(squares, p.multiply(p.multiply(innovation, innovation), precision));
        for (int i = 0; i < n; i++) {
            mean[i] = p.add(mean[i], p.multiply(gain[i], innovation));
        }
    }

    private static int onlyState(int[] c) {
        int only = -1;
        for (int j = 0; j < c.length; j++) {
            if (c[j] != ZERO) {
                only = only == -1 ? j : -2;
            }
        }
        return only;
    }
}
