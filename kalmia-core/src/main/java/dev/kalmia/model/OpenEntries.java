package dev.kalmia.model;

import java.util.List;
import java.util.function.Function;

/** Writes parameters' values into chosen entries of a template. */
final class OpenEntries implements Function<double[], Model> {
    static final String PRIOR_MEAN = "the prior's mean";
    static final String PRIOR_COVARIANCE = "the prior's covariance";

    record Entry(String key, int row, int column, int parameter) {}

    private final Model template;
    private final List<Entry> entries;

    OpenEntries(Model template, List<Entry> entries) {
        this.template = template;
        this.entries = List.copyOf(entries);
    }

    @Override
    public Model apply(double[] values) {
        Model.Builder builder = template.toBuilder();
        for (Coefficient coefficient : Coefficient.values()) {
            if (isOpen(coefficient.key())) {
                double[][] matrix = fill(coefficient.key(), template.matrix(coefficient), values);
                builder.matrix(
                        coefficient, coefficient.isCovariance() ? mirror(coefficient.key(), matrix, values) : matrix);
            }
        }
        if (isOpen(PRIOR_MEAN) || isOpen(PRIOR_COVARIANCE)) {
            Prior prior = template.prior();
            double[] mean = fill(PRIOR_MEAN, new double[][] {prior.mean()}, values)[0];
            double[][] covariance = mirror(PRIOR_COVARIANCE, prior.covariance(), values);
            builder.prior(
                    prior.kind() == Prior.Kind.AT_FIRST_OBSERVATION
                            ? Prior.atFirstObservation(mean, covariance)
                            : Prior.beforeFirstObservation(mean, covariance));
        }
        return builder.build();
    }

    private boolean isOpen(String key) {
        for (Entry entry : entries) {
            if (entry.key().equals(key)) {
                return true;
            }
        }
        return false;
    }

    private double[][] fill(String key, double[][] matrix, double[] values) {
        for (Entry entry : entries) {
            if (entry.key().equals(key)) {
                matrix[entry.row()][entry.column()] = values[entry.parameter()];
            }
        }
        return matrix;
    }

    private double[][] mirror(String key, double[][] matrix, double[] values) {
        for (Entry entry : entries) {
            if (entry.key().equals(key)) {
                matrix[entry.row()][entry.column()] = values[entry.parameter()];
                matrix[entry.column()][entry.row()] = values[entry.parameter()];
            }
        }
        return matrix;
    }
}
