package dev.kalmia.internal.steady;

/** The constant matrices that decide a steady state. The letters are the model's. */
public record Plant(Matrix a, Matrix c, Matrix q, Matrix r, Matrix s) {
    public int states() {
        return a.height();
    }

    public int observations() {
        return c.height();
    }

    /** Returns the plant as it is with only some of its sensors. */
    public Plant withOnly(int[] sensors) {
        int[] all = Matrix.range(0, states());
        return new Plant(a, c.select(sensors, all), q, r.select(sensors, sensors), s.select(all, sensors));
    }

    /** Returns A − G C, which carries one prediction's error into the next. */
    public Matrix closedLoop(Matrix predictorGain) {
        return a.minus(predictorGain.times(c));
    }

    /** Returns the covariance of w − G v, the noise that enters the next prediction's error. */
    Matrix closedLoopNoise(Matrix predictorGain) {
        Matrix cross = s.times(predictorGain.transposed());
        return q.plus(predictorGain.around(r)).minus(cross).minus(cross.transposed());
    }

    /** Returns the plant with S = 0 that has the same Riccati equation: the sensors' noise is taken out of w. */
    Plant decorrelated() {
        if (s.largest() == 0) {
            return this;
        }
        Matrix share = Elimination.solveSemidefinite(r, s.transposed(), Elimination.roundingFloors(r))
                .solution()
                .transposed();
        return new Plant(closedLoop(share), c, closedLoopNoise(share), r, Matrix.zeros(states(), observations()));
    }
}
