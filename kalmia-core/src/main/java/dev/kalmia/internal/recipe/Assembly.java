package dev.kalmia.internal.recipe;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.VaryingEntry;
import java.util.ArrayList;
import java.util.List;

/** The matrices of one model while its components write them. */
final class Assembly {
    final boolean continuous;
    final double[][] motion;
    final double[][] noise;
    final double[][] observation;
    final double[][] observationNoise;
    final double[][] prior;
    final List<VaryingEntry> varying = new ArrayList<>();

    Assembly(int states, int observations, boolean continuous) {
        this.continuous = continuous;
        motion = new double[states][states];
        noise = new double[states][states];
        observation = new double[observations][states];
        observationNoise = new double[observations][observations];
        prior = new double[states][states];
        for (int i = 0; i < states; i++) {
            prior[i][i] = Double.POSITIVE_INFINITY;
        }
    }

    Model.Builder builder() {
        Model.Builder builder = Model.builder()
                .matrix(continuous ? Coefficient.DRIFT : Coefficient.TRANSITION, motion)
                .matrix(continuous ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE, noise)
                .observation(observation)
                .observationCovariance(observationNoise)
                .prior(isAllDiffuse() ? Prior.diffuse() : Prior.atFirstObservation(new double[prior.length], prior));
        for (VaryingEntry entry : varying) {
            builder.varying(entry.coefficient(), entry.row(), entry.column(), entry.input());
        }
        return builder;
    }

    private boolean isAllDiffuse() {
        for (int i = 0; i < prior.length; i++) {
            if (prior[i][i] != Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return true;
    }
}
