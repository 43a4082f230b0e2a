package dev.kalmia.internal.steady;

import dev.kalmia.internal.steady.Matrix.Precision;
import dev.kalmia.steady.Pole;
import java.util.Arrays;
import java.util.List;

/**
 * The steady filter as a linear system from the observations y to the filtered state. With T = A − G C, the prediction
 * follows x[t+1] = T x[t] + G y[t], and the filtered state is (I − K C) x[t] + K y[t]. The work is done in units of
 * each state's error; results are in the model's.
 */
public final class ClosedLoop {
    /** A trailing coefficient this small, against the terms that make its polynomial, is a rounded zero. */
    private static final double ROUNDED_ZERO = 4e-15;

    private final Equilibration units;
    private final Plant plant;
    private final Matrix predicted;
    private final Gains gains;
    private final Matrix predictorGain;
    private final Matrix transition;
    private final Matrix kept;

    public ClosedLoop(Plant given, Riccati solution) {
        units = Equilibration.ofErrors(given, solution.covariance().toCovariance());
        plant = units.plant();
        predicted = units.covarianceIn(solution.covariance());
        gains = new Gains(plant, predicted);
        predictorGain = units.gainIn(solution.predictorGain());
        transition = plant.closedLoop(predictorGain);
        kept = gains.kept();
    }

    public List<Pole> poles() {
        return Eigenvalues.poles(transition);
    }

    public double[][] gain() {
        return units.gainOut(gains.gain()).toArray();
    }

    public double[][] filteredCovariance() {
        return covarianceOut(gains.filtered());
    }

    /** Returns the covariance of the smoothed state far from both ends: P⁺ − P T' N T P, N = T' N T + C' F⁻¹ C. */
    public double[][] smoothedCovariance() {
        Matrix back = transition.transposed();
        Matrix information = plant.c().transposed().around(gains.innovationInverse());
        Matrix future = Stein.of(back, Precision.WIDE).orElseThrow().solve(information);
        return covarianceOut(gains.filtered().minus(predicted.times(back).around(future)));
    }

    /** What a noiseless sensor fixes comes out as the square of wide rounding; it is zero. */
    private double[][] covarianceOut(Matrix covariance) {
        double[] uncertain = new double[plant.states()];
        Arrays.setAll(uncertain, i -> covariance.get(i, i) > 1e-56 * predicted.get(i, i) ? 1 : 0);
        return units.covarianceOut(covariance.scaled(uncertain, uncertain)).toCovariance();
    }

    /** Returns the filter's response, K + (I − K C) (z I − T)⁻¹ G. */
    public ComplexMatrix filterResponse(double frequency) {
        return out(prediction(frequency).after(kept).plus(ComplexMatrix.of(gains.gain())));
    }

    /** Returns the smoother's response, which adds what the later innovations say: P T' (z⁻¹ I − T')⁻¹ C' F⁻¹ e. */
    public ComplexMatrix smootherResponse(double frequency) {
        ComplexMatrix prediction = prediction(frequency);
        ComplexMatrix innovation =
                ComplexMatrix.of(Matrix.identity(plant.observations())).minus(prediction.after(plant.c()));
        Matrix back = transition.transposed();
        ComplexMatrix later = innovation
                .after(plant.c().transposed().times(gains.innovationInverse()))
                .resolved(back, -frequency)
                .after(back)
                .after(predicted);
        return out(prediction.after(kept).plus(ComplexMatrix.of(gains.gain())).plus(later));
    }

    private ComplexMatrix prediction(double frequency) {
        return ComplexMatrix.of(predictorGain).resolved(transition, frequency);
    }

    private ComplexMatrix out(ComplexMatrix response) {
        return new ComplexMatrix(units.gainOut(response.real()), units.gainOut(response.imaginary()));
    }

    /** Returns det(I − T z⁻¹), from z⁰. */
    public double[] denominator() {
        double[] coefficients = Eigenvalues.characteristicPolynomial(transition);
        return trimmed(coefficients, Matrix.of(new double[][] {coefficients}).largest());
    }

    /** Returns [state][observation][power of z⁻¹]: the start of the impulse response times the denominator. */
    public double[][][] numerators(double[] denominator) {
        int n = plant.states();
        int m = plant.observations();
        // Where G = A K the response is (I − (I − K C) A z⁻¹)⁻¹ K, whose numerators are a degree lower.
        int length = plant.s().largest() == 0 && gains.rank() == m ? n : n + 1;
        double[][][] impulse = new double[n][m][length];
        Matrix plainTransition = transition.in(Precision.PLAIN);
        Matrix plainKept = kept.in(Precision.PLAIN);
        Matrix prediction = predictorGain.in(Precision.PLAIN);
        Matrix response = gains.gain();
        for (int lag = 0; lag < length; lag++) {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < m; j++) {
                    impulse[i][j][lag] = units.gainOut(response.get(i, j), i, j);
                }
            }
            response = plainKept.times(prediction);
            prediction = plainTransition.times(prediction);
        }
        for (double[][] ofState : impulse) {
            Arrays.setAll(ofState, j -> convolved(ofState[j], denominator));
        }
        return impulse;
    }

    private static double[] convolved(double[] impulse, double[] denominator) {
        double[] coefficients = new double[impulse.length];
        double largest = 0;
        for (int k = 0; k < impulse.length; k++) {
            double terms = 0;
            for (int d = 0; d <= k && d < denominator.length; d++) {
                coefficients[k] += denominator[d] * impulse[k - d];
                terms += Math.abs(denominator[d] * impulse[k - d]);
            }
            largest = terms > largest ? terms : largest;
        }
        return trimmed(coefficients, largest);
    }

    private static double[] trimmed(double[] coefficients, double size) {
        int length = coefficients.length;
        while (length > 1 && Math.abs(coefficients[length - 1]) <= ROUNDED_ZERO * size) {
            length--;
        }
        return Arrays.copyOf(coefficients, length);
    }
}
