package dev.kalmia.internal.steady;

import dev.kalmia.model.ModelException;
import dev.kalmia.steady.Pole;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;

/**
 * Says why a plant has no steady state. It is asked only after a solver has failed, so it refuses no sound model.
 *
 * <p>The rank tests of Hautus (1969).
 */
final class Solvability {
    /** What is left of a vector, against the terms that made it, when it is only rounding. */
    private static final double DEPENDENT = 1e-10;

    /** Rounding spreads a repeated root on the unit circle about this far. */
    private static final double NEAR_CIRCLE = 1e-4;

    /** Newton's method gives up nearer the circle than this when a pole is sliding onto it. */
    private static final double ON_CIRCLE = 1e-11;

    private static final int MOST_NAMES = 12;

    private final Plant plant;
    private final List<String> names;

    Solvability(Plant plant, List<String> names) {
        this.plant = plant;
        this.names = names;
    }

    /** Refuses if a mode that does not decay never shows in the observations. */
    void refuseUndetectable() {
        List<String> states = hiddenStates(plant.a(), plant.c(), modulus -> modulus > 1 - NEAR_CIRCLE);
        if (!states.isEmpty()) {
            throw new ModelException(
                    "observation",
                    "there is no steady state, because the model is not detectable: " + subject(states)
                            + " does not decay and no sensor sees it, so its error never settles; observe it, or"
                            + " make it decay");
        }
    }

    /** Refuses if ever better gains have pushed a pole of this closed loop onto the unit circle. */
    void refuseSlidingPole(Matrix closedLoop) {
        double slowest = Eigenvalues.poles(closedLoop).get(0).modulus();
        if (slowest < 1 - NEAR_CIRCLE) {
            return;
        }
        Plant free = plant.decorrelated();
        List<String> states = hiddenStates(free.a().transposed(), free.q(), Solvability::isNearCircle);
        if (!states.isEmpty()) {
            throw new ModelException(
                    "process_covariance",
                    "there is no steady state, because the model is not stabilisable: " + subject(states)
                            + " neither decays nor gets noise of its own, so its gain falls towards zero for ever;"
                            + " give it some process noise, or run the ordinary filter");
        }
        if (isNearCircle(slowest) && (slowest > 1 - ON_CIRCLE || isNoiseless())) {
            Matrix all = Matrix.identity(plant.states());
            throw new ModelException(
                    "observation_covariance",
                    "there is no steady state: the best filter has a pole on the unit circle, or too near it to tell,"
                            + " so it never forgets its error in "
                            + subject(statesOfModes(closedLoop, all, Solvability::isNearCircle))
                            + "; a noiseless sensor or a vanishing process noise does this, so add a little noise,"
                            + " or run the ordinary filter");
        }
    }

    ModelException illConditioned() {
        return new ModelException(
                "transition",
                "no steady state could be found: the model is within rounding of one that is not detectable or not"
                        + " stabilisable; see that every state that does not decay is observed and has process noise"
                        + (isNoiseless() ? ", and remove any sensor that the others determine exactly" : ""));
    }

    private boolean isNoiseless() {
        Matrix r = plant.r();
        return Elimination.solveSemidefinite(r, r, Elimination.roundingFloors(r))
                .isSingular();
    }

    private static boolean isNearCircle(double modulus) {
        return Math.abs(modulus - 1) < NEAR_CIRCLE;
    }

    private static String subject(List<String> states) {
        String more = states.size() > MOST_NAMES
                ? String.format(Locale.ROOT, " and %d more", states.size() - MOST_NAMES)
                : "";
        return (states.size() == 1 ? "the state " : "a combination of the states ")
                + String.join(", ", states.subList(0, Math.min(MOST_NAMES, states.size())))
                + more;
    }

    /** Names the states in those modes of A that the rows of C, C A, C A², ... never see. */
    private List<String> hiddenStates(Matrix a, Matrix c, DoublePredicate atFault) {
        List<double[]> basis = new ArrayList<>();
        for (double[] row : c.toArray()) {
            extend(basis, row, length(row) * DEPENDENT);
        }
        int n = a.height();
        for (int k = 0; k < basis.size(); k++) {
            double[] image = new double[n];
            double terms = 0;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    image[j] += basis.get(k)[i] * a.get(i, j);
                    terms = Math.max(terms, Math.abs(basis.get(k)[i] * a.get(i, j)));
                }
            }
            extend(basis, image, terms * DEPENDENT);
        }
        int seen = basis.size();
        for (double[] axis : Matrix.identity(n).toArray()) {
            extend(basis, axis, 0.5 / n);
        }
        if (seen == n) {
            return List.of();
        }
        Matrix hidden = Matrix.of(basis.subList(seen, n).toArray(new double[0][]));
        return statesOfModes(hidden.times(a).times(hidden.transposed()), hidden.transposed(), atFault);
    }

    /** Gram-Schmidt, twice over, as once loses orthogonality. */
    private static void extend(List<double[]> basis, double[] vector, double floor) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] unit : basis) {
                double shared = 0;
                for (int j = 0; j < vector.length; j++) {
                    shared += unit[j] * vector[j];
                }
                MatrixRow.plain(vector).add(-shared, 0, MatrixRow.plain(unit));
            }
        }
        double length = length(vector);
        if (length > floor && basis.size() < vector.length) {
            for (int j = 0; j < vector.length; j++) {
                vector[j] /= length;
            }
            basis.add(vector);
        }
    }

    private static double length(double[] vector) {
        double length = 0;
        for (double value : vector) {
            length = Math.hypot(length, value);
        }
        return length;
    }

    /** Multiplying by (T − λ I) for each harmless λ leaves the span of the modes at fault. */
    private List<String> statesOfModes(Matrix transition, Matrix toStates, DoublePredicate atFault) {
        Matrix plain = transition.in(Matrix.Precision.PLAIN);
        Matrix span = Matrix.identity(plain.height());
        boolean any = false;
        for (Pole pole : Eigenvalues.poles(plain)) {
            if (atFault.test(pole.modulus())) {
                any = true;
            } else if (pole.imaginary() >= 0) {
                for (int pass = 0; pass < 2; pass++) {
                    Matrix once = plain.times(span).plus(-pole.real(), span);
                    Matrix both = pole.imaginary() == 0
                            ? once
                            : plain.times(once).plus(-pole.real(), once).plus(Math.pow(pole.imaginary(), 2), span);
                    span = Matrix.zeros(span.height(), span.width()).plus(1 / both.largest(), both);
                }
            }
        }
        Matrix shares = toStates.times(span);
        double floor = 1e-7 * shares.largest();
        List<String> states = new ArrayList<>();
        double[][] rows = shares.toArray();
        for (int i = 0; any && i < rows.length; i++) {
            if (length(rows[i]) > floor) {
                states.add(names.get(i));
            }
        }
        return states;
    }
}
