package dev.kalmia.internal.modes;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.VaryingEntry;
import java.util.List;

/** The linear model whose matrices are the mean of several. A variance of any mode is a variance of it too. */
final class AverageModel {
    private AverageModel() {}

    static Model of(List<Model> models, List<String> inputs) {
        Model first = models.get(0);
        Model.Builder builder = Model.builder()
                .inputs(inputs.toArray(new String[0]))
                .dynamicsLead(DynamicsLead.TO_NEXT_ROW)
                // The mean of stable transitions need not be stable.
                .prior(first.prior().kind() == Prior.Kind.STATIONARY ? Prior.diffuse() : first.prior());
        for (Coefficient coefficient : List.of(
                first.isContinuous() ? Coefficient.DRIFT : Coefficient.TRANSITION,
                first.isContinuous() ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE,
                Coefficient.OBSERVATION,
                Coefficient.OBSERVATION_COVARIANCE)) {
            builder.matrix(coefficient, mean(models, coefficient));
            for (VaryingEntry entry : first.varyingEntries()) {
                if (entry.coefficient() == coefficient
                        && models.stream()
                                .allMatch(model -> model.varyingEntries().contains(entry))) {
                    builder.varying(coefficient, entry.row(), entry.column(), entry.input());
                }
            }
        }
        return builder.build();
    }

    private static double[][] mean(List<Model> models, Coefficient coefficient) {
        double[][] first = models.get(0).matrix(coefficient);
        double[][] mean = new double[first.length][first[0].length];
        for (Model model : models) {
            double[][] matrix = model.matrix(coefficient);
            for (int i = 0; i < mean.length; i++) {
                for (int j = 0; j < mean[i].length; j++) {
                    mean[i][j] += matrix[i][j] / models.size();
                }
            }
        }
        return mean;
    }
}
