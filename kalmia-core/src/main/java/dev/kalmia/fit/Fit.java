package dev.kalmia.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.fit.EvaluationCounter;
import dev.kalmia.internal.fit.Maximum;
import dev.kalmia.internal.fit.Predictions;
import dev.kalmia.internal.fit.Slices;
import dev.kalmia.internal.fit.Totals;
import dev.kalmia.model.Model;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A model with its unknowns filled in by maximum likelihood. Safe to share between threads. It holds the data. */
public final class Fit {
    private final Model model;
    private final List<Parameter> unknowns;
    private final double[] values;
    private final @Nullable Maximum maximum;
    private final double logLikelihood;
    private final long valueCount;
    private final long diffuseCount;
    private final long evaluationCount;
    private double @Nullable [][] covariance;

    private Fit(Model model, List<Parameter> unknowns, List<Series> data, @Nullable Maximum maximum, long evaluations) {
        this.model = model;
        this.unknowns = unknowns;
        this.maximum = maximum;
        values = maximum == null ? new double[0] : maximum.values();
        Totals totals = maximum == null ? Predictions.totals(model, data) : maximum.totals(model, data);
        logLikelihood = totals.logLikelihood();
        valueCount = Slices.present(data);
        diffuseCount = valueCount - (maximum == null ? totals.predictedCount() : maximum.predictedCount());
        evaluationCount = evaluations + 1;
    }

    static Fit withoutUnknowns(Model model, List<Series> data) {
        return new Fit(model, List.of(), data, null, 0);
    }

    static Fit of(ParametricModel family, List<Series> data, Maximum maximum, EvaluationCounter counter) {
        return new Fit(family.at(maximum.values()), family.parameters(), data, maximum, counter.finish());
    }

    /** Returns the model at the fitted values. */
    public Model model() {
        return model;
    }

    /** Returns the fitted values by name, in the model's order. */
    public Map<String, Double> parameters() {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(unknowns.get(i).name(), values[i]);
        }
        return Collections.unmodifiableMap(named);
    }

    /** Returns one fitted value. */
    public double value(String parameter) {
        return values[index(parameter)];
    }

    /**
     * Returns a standard error from the observed information. There is none for a parameter on a bound, or one that the
     * data do not separate from the others. The first call makes about k² more passes over the data, for k parameters.
     */
    public synchronized OptionalDouble standardError(String parameter) {
        OptionalDouble variance = covariance(parameter, parameter);
        return variance.isPresent() ? OptionalDouble.of(Math.sqrt(variance.getAsDouble())) : variance;
    }

    /**
     * Returns the covariance of two fitted values, from the inverse of the observed information. There is one where both
     * have a {@link #standardError}.
     */
    public synchronized OptionalDouble covariance(String first, String second) {
        int i = index(first);
        int j = index(second);
        if (covariance == null) {
            covariance = maximum == null ? new double[0][] : maximum.covariance();
        }
        return Double.isFinite(covariance[i][i]) && Double.isFinite(covariance[j][j])
                ? OptionalDouble.of(covariance[i][j])
                : OptionalDouble.empty();
    }

    /** Tells whether a parameter ended on a bound: its own, a correlation of ±1, or a unit root. */
    public boolean isOnBound(String parameter) {
        int index = index(parameter);
        return maximum != null
                && (maximum.isOnBound(index)
                        || values[index] == unknowns.get(index).min()
                        || values[index] == unknowns.get(index).max());
    }

    /** Tells whether the search ended at a maximum. If not, the values are the best that it saw. */
    public boolean converged() {
        return maximum == null || maximum.outcome() != Maximum.Outcome.NOT_CONVERGED;
    }

    boolean isExact() {
        return maximum != null && maximum.outcome() == Maximum.Outcome.EXACT;
    }

    /** Returns the log-likelihood of all the data, as a filter gives it for {@link #model()}. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns Akaike's criterion, −2 log L + 2 k, where k counts the parameters and the diffuse states. */
    public double aic() {
        return -2 * logLikelihood + 2.0 * (double) (values.length + diffuseCount);
    }

    /** Returns Schwarz's criterion, −2 log L + k ln n, with k as in {@link #aic()} and n the {@link #valueCount()}. */
    public double bic() {
        return -2 * logLikelihood + Math.log((double) valueCount) * (double) (values.length + diffuseCount);
    }

    /** Returns the number of observed values that were not missing. */
    public long valueCount() {
        return valueCount;
    }

    /** Returns how many passes over the data the search made. */
    public long evaluationCount() {
        return evaluationCount;
    }

    /** Returns what a user should be told: that it did not converge, that a value is on a bound, or nothing. */
    public List<String> remarks() {
        if (isExact()) {
            return List.of("the model follows the data exactly, so every variance is 0 and the bounds have no width");
        }
        List<String> remarks = new ArrayList<>();
        if (!converged()) {
            remarks.add("the fit did not converge, so these values are only the best that were seen; try a simpler"
                    + " model, other starts or tighter bounds");
        }
        for (int i = 0; i < values.length; i++) {
            if (isOnBound(unknowns.get(i).name())) {
                remarks.add(unknowns.get(i).name() + " is on " + bound(i) + ", so it has no standard error");
            }
        }
        return List.copyOf(remarks);
    }

    private String bound(int i) {
        if (values[i] == 0) {
            return "its bound, 0";
        }
        boolean own = values[i] == unknowns.get(i).min()
                || values[i] == unknowns.get(i).max();
        if (!own && model().modes().isPresent() && unknowns.get(i).min() == 0) {
            return "the least variance that the readings' last digit allows";
        }
        return own ? "its bound, " + values[i] : "the bound of valid models (a unit root, or a correlation of 1)";
    }

    private int index(String parameter) {
        for (int i = 0; i < values.length; i++) {
            if (unknowns.get(i).name().equals(parameter)) {
                return i;
            }
        }
        throw new KalmiaException(
                parameter + " was not fitted; choose from " + parameters().keySet());
    }

    @Override
    public String toString() {
        return parameters() + ", log-likelihood " + logLikelihood + (converged() ? "" : ", not converged");
    }
}
