package dev.kalmia.internal.steady;

import dev.kalmia.internal.steady.Matrix.Precision;
import dev.kalmia.model.ModelException;
import java.util.List;
import java.util.Optional;

/**
 * The stabilising solution of P = A P A' + Q − G F G', with its predictor gain G.
 *
 * <p>The discrete algebraic Riccati equation: Anderson and Moore (1979), chapter 4.
 */
public record Riccati(Matrix covariance, Matrix predictorGain) {
    /** In natural units: so little that Newton's method has two steps left, and then enough to calm any model. */
    private static final double[] ADDED_NOISE = {1e-11, 1};

    /**
     * Solves the equation, in plain doubles where they suffice.
     *
     * @throws ModelException if there is no such solution, naming the states at fault
     */
    public static Riccati solve(Plant plant, List<String> stateNames) {
        List<Equilibration> choices =
                List.of(Equilibration.ofNoise(plant), Equilibration.ofSensors(plant), Equilibration.asGiven(plant));
        Solvability obstacles = new Solvability(choices.get(0).plant(), stateNames);
        Optional<Matrix> slowestLoop = Optional.empty();
        for (Precision precision : Precision.values()) {
            for (Equilibration units : choices) {
                Plant scaled = units.plant();
                for (double added : ADDED_NOISE) {
                    Optional<Matrix> start = Doubling.gain(scaled, added, precision);
                    if (start.isEmpty()) {
                        continue;
                    }
                    Newton newton = new Newton(scaled, start.get(), precision);
                    Optional<Matrix> covariance = newton.solve();
                    Optional<Matrix> gain = newton.lastStableGain();
                    if (covariance.isPresent()) {
                        Matrix chosen = simplestGain(scaled, covariance.get(), gain.orElseThrow(), precision);
                        // A loop that is stable only in wide arithmetic is of no use to a filter that runs in doubles.
                        if (precision == Precision.PLAIN
                                || Eigenvalues.poles(scaled.closedLoop(chosen))
                                                .get(0)
                                                .modulus()
                                        < 1) {
                            return new Riccati(units.covarianceOut(covariance.get()), units.gainOut(chosen));
                        }
                    }
                    if (gain.isPresent()) {
                        slowestLoop = Optional.of(scaled.closedLoop(gain.get()));
                        obstacles.refuseSlidingPole(slowestLoop.get());
                    }
                }
            }
            if (slowestLoop.isEmpty()) {
                obstacles.refuseUndetectable();
            }
        }
        throw obstacles.illConditioned();
    }

    /** Where sensors repeat each other, the ordinary filter ignores the later ones; so does this, if that is stable. */
    private static Matrix simplestGain(Plant plant, Matrix covariance, Matrix stableGain, Precision precision) {
        Matrix gain = new Gains(plant, covariance).predictorGain();
        return Stein.of(plant.closedLoop(gain), precision).isPresent() ? gain : stableGain;
    }
}
