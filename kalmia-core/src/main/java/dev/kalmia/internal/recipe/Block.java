package dev.kalmia.internal.recipe;

import dev.kalmia.internal.linalg.Lyapunov;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.VaryingEntry;
import java.util.Optional;

/** A component's window on the whole model's matrices. Indices count from its first state, and all start diffuse. */
public final class Block {
    private final Assembly whole;
    private final int first;
    private final int size;
    private final int observation;
    private final double rate;

    /** The rate turns the component's own unit of time into the model's. */
    Block(Assembly whole, int first, int size, int observation, double rate) {
        this.whole = whole;
        this.first = first;
        this.size = size;
        this.observation = observation;
        this.rate = rate;
    }

    public boolean isContinuous() {
        return whole.continuous;
    }

    /** Sets an entry of the transition, or of the drift. */
    public void motion(int row, int column, double value) {
        whole.motion[first + row][first + column] = value * rate;
    }

    /** Keeps a state as it is from one time to the next. */
    public void hold(int state) {
        motion(state, state, isContinuous() ? 0 : 1);
    }

    /** Sets an entry of the process covariance, or of the diffusion, with its mirror entry. */
    public void noise(int row, int column, double value) {
        whole.noise[first + row][first + column] = value * rate;
        whole.noise[first + column][first + row] = value * rate;
    }

    /** Sets a state's weight in the observation. */
    public void observe(int state, double weight) {
        whole.observation[observation][first + state] = weight;
    }

    /** Makes a state's weight in the observation an input. */
    public void observeInput(int state, String input) {
        whole.varying.add(new VaryingEntry(Coefficient.OBSERVATION, observation, first + state, input));
    }

    /** Sets an entry of the prior's covariance, with its mirror entry. The prior's mean is 0. */
    public void priorCovariance(int row, int column, double value) {
        whole.prior[first + row][first + column] = value;
        whole.prior[first + column][first + row] = value;
    }

    /** Multiplies the noise and the prior's covariance of this state and the later ones. */
    void scaleUncertaintyFrom(int state, double factor) {
        for (int i = first + state; i < first + size; i++) {
            for (int j = first + state; j < first + size; j++) {
                whole.noise[i][j] *= factor;
                whole.prior[i][j] *= factor;
            }
        }
    }

    /** Starts this state and the later ones, which the earlier must not drive, from their stationary distribution. */
    public void stationaryFrom(int state) {
        int n = size - state;
        double[][] motion = new double[n][n];
        double[][] noise = new double[n][n];
        int from = first + state;
        for (int i = 0; i < n; i++) {
            System.arraycopy(whole.motion[from + i], from, motion[i], 0, n);
            System.arraycopy(whole.noise[from + i], from, noise[i], 0, n);
        }
        Optional<double[][]> solution =
                isContinuous() ? Lyapunov.continuous(motion, noise) : Lyapunov.discrete(motion, noise);
        if (solution.isEmpty()) {
            throw new ModelException(
                    "parameters", "these parameters make a stationary component unstable; give values that damp it");
        }
        for (int i = 0; i < n; i++) {
            System.arraycopy(solution.get()[i], 0, whole.prior[from + i], from, n);
        }
    }
}
