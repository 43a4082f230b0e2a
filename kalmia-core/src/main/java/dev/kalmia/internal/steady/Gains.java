package dev.kalmia.internal.steady;

/** What one row does with a predicted covariance P. */
public final class Gains {
    /** A noisy sensor always says something new, down to the limit of wide arithmetic. */
    private static final double NOISY_FLOOR = 1e-30;

    /** A noiseless one may repeat others but for the rounding in Q. */
    private static final double NOISELESS_FLOOR = 1e-14;

    /** One that shares all its noise with earlier ones is held to the rounding in R, and to how well P is known. */
    private static final double SHARED_FLOOR = 1e-24;

    private final Plant plant;
    private final Matrix predicted;
    private final Matrix innovation;
    private final Elimination.Solved inverse;
    private final Matrix gain;
    private final Matrix predictorGain;

    public Gains(Plant plant, Matrix predicted) {
        this.plant = plant;
        this.predicted = predicted;
        Matrix seen = plant.c().times(predicted);
        innovation = plant.c().times(seen.transposed()).symmetric().plus(plant.r());
        int m = plant.observations();
        Matrix sides = seen.beside(plant.s().transposed()).beside(Matrix.identity(m));
        inverse = Elimination.solveSemidefinite(innovation, sides, floors());
        int n = plant.states();
        gain = inverse.solution().columns(0, n).transposed();
        predictorGain =
                plant.a().times(gain).plus(inverse.solution().columns(n, 2 * n).transposed());
    }

    private double[] floors() {
        Matrix r = plant.r();
        boolean[] noisy = Elimination.solveSemidefinite(r, Matrix.zeros(r.height(), 0), Elimination.roundingFloors(r))
                .used();
        double[] floors = new double[noisy.length];
        for (int j = 0; j < floors.length; j++) {
            double size = r.get(j, j);
            for (int i = 0; i < plant.states(); i++) {
                size += plant.c().get(j, i)
                        * Math.abs(predicted.get(i, i))
                        * plant.c().get(j, i);
            }
            if (noisy[j]) {
                floors[j] = NOISY_FLOOR * size;
            } else {
                floors[j] =
                        r.get(j, j) > 0 ? NOISELESS_FLOOR * r.get(j, j) + SHARED_FLOOR * size : NOISELESS_FLOOR * size;
            }
        }
        return floors;
    }

    /** Returns F = C P C' + R. */
    public Matrix innovation() {
        return innovation;
    }

    /** Returns F⁻¹, with zeros for a sensor that the earlier ones determine. */
    public Matrix innovationInverse() {
        return inverse.solution().columns(2 * plant.states(), inverse.solution().width());
    }

    /** Returns the number of sensors that say something new. */
    public int rank() {
        int rank = 0;
        for (boolean used : inverse.used()) {
            rank += used ? 1 : 0;
        }
        return rank;
    }

    /** Returns ln det F over the sensors that say something new. */
    public double logDeterminant() {
        double sum = 0;
        for (int j = 0; j < inverse.pivots().length; j++) {
            sum += inverse.used()[j] ? Math.log(inverse.pivots()[j]) : 0;
        }
        return sum;
    }

    /** Returns K = P C' F⁻¹. */
    public Matrix gain() {
        return gain;
    }

    /** Returns G = (A P C' + S) F⁻¹. */
    public Matrix predictorGain() {
        return predictorGain;
    }

    /** A singular F leaves part of G free. This keeps that part from an earlier gain, which made the filter stable. */
    Matrix predictorGainAfter(Matrix earlier) {
        return inverse.isSingular()
                ? predictorGain.plus(earlier.minus(earlier.times(innovation).times(innovationInverse())))
                : predictorGain;
    }

    /** Returns I − K C. */
    public Matrix kept() {
        return Matrix.identity(plant.states()).minus(gain.times(plant.c()));
    }

    /** Returns the filtered covariance in Joseph's form, where an error in K counts only squared. */
    public Matrix filtered() {
        return kept().around(predicted).plus(gain.around(plant.r()));
    }
}
