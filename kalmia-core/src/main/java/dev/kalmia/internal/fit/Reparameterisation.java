package dev.kalmia.internal.fit;

import dev.kalmia.internal.fit.ParameterRoles.Role;
import dev.kalmia.internal.recipe.LagPolynomial;
import dev.kalmia.model.Parameter;
import java.util.ArrayList;
import java.util.List;

/**
 * Coordinates for all the parameters, in which the valid models fill a box. A lag polynomial's are its partial
 * autocorrelations, and a covariance's is its partial correlation.
 *
 * <p>Partial autocorrelations as coordinates: Monahan (1984).
 */
final class Reparameterisation {
    final Axis[] axes;

    private final ParameterRoles roles;
    private final List<LagPolynomial> polynomials = new ArrayList<>();
    private final List<int[]> members = new ArrayList<>();
    private final Correlations correlations;

    /** The guess gives the size of any standard deviations. */
    Reparameterisation(ParameterRoles roles, List<LagPolynomial> candidates, Scales scales, double[] guess) {
        this.roles = roles;
        correlations = new Correlations(roles);
        axes = new Axis[roles.kinds.length];
        for (int i = 0; i < axes.length; i++) {
            Role role = roles.kinds[i];
            if (role == Role.VARIANCE) {
                axes[i] = Axis.variance(scales.floor[i], roles.min(i), roles.max(i));
            } else if (roles.isDeviation(i) && guess[i] > 0) {
                axes[i] = Axis.variance(guess[i] / 1e3, 0, roles.max(i));
            } else if (role == Role.OTHER) {
                axes[i] = Axis.general(ParameterRoles.plainStart(roles.parameters.get(i)), roles.min(i), roles.max(i));
            } else {
                axes[i] = role == Role.MEAN ? Axis.mean(roles.min(i), roles.max(i)) : Axis.correlation();
            }
        }
        for (LagPolynomial polynomial : candidates) {
            int[] indices = freeIndices(polynomial);
            for (int i : indices) {
                axes[i] = polynomial.sign() > 0 ? Axis.autoregressive() : Axis.movingAverage();
            }
            polynomials.add(polynomial);
            members.add(indices);
        }
    }

    /** Returns a polynomial's parameters, or none if one of them is fixed or bounded and must keep its own axis. */
    private int[] freeIndices(LagPolynomial polynomial) {
        int[] indices = new int[polynomial.names().size()];
        int found = 0;
        for (int i = 0; i < axes.length; i++) {
            Parameter parameter = roles.parameters.get(i);
            int lag = polynomial.names().indexOf(parameter.name());
            if (lag >= 0 && Double.isInfinite(parameter.min()) && Double.isInfinite(parameter.max())) {
                indices[lag] = i;
                found++;
            }
        }
        return found == indices.length ? indices : new int[0];
    }

    /** Tells whether each variance's coordinate moves that variance and nothing else. */
    boolean separatesVariances() {
        return correlations.isEmpty();
    }

    double[] values(double[] coordinates) {
        double[] values = new double[axes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = axes[i].value(coordinates[i]);
        }
        for (int p = 0; p < members.size(); p++) {
            scatter(polynomials.get(p).fromPartials(gather(values, members.get(p))), members.get(p), values);
        }
        correlations.toCovariances(values);
        return values;
    }

    double[] coordinates(double[] values) {
        double[] coordinates = values.clone();
        correlations.toCorrelations(coordinates);
        for (int p = 0; p < members.size(); p++) {
            scatter(polynomials.get(p).toPartials(gather(values, members.get(p))), members.get(p), coordinates);
        }
        for (int i = 0; i < values.length; i++) {
            coordinates[i] = axes[i].coordinate(Double.isNaN(coordinates[i]) ? 0 : coordinates[i]);
        }
        return coordinates;
    }

    /** Returns the coordinates after all variances are multiplied by a factor, which leaves correlations alone. */
    double[] withVariancesTimes(double[] coordinates, double factor) {
        double[] scaled = coordinates.clone();
        for (int i = 0; i < scaled.length; i++) {
            if (roles.kinds[i] == Role.VARIANCE) {
                scaled[i] = axes[i].coordinate(factor * axes[i].value(coordinates[i]));
            } else if (roles.isDeviation(i) && !roles.scalable) {
                scaled[i] = axes[i].coordinate(Math.sqrt(factor) * axes[i].value(coordinates[i]));
            }
        }
        return scaled;
    }

    private static double[] gather(double[] values, int[] indices) {
        double[] chosen = new double[indices.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = values[indices[i]];
        }
        return chosen;
    }

    private static void scatter(double[] chosen, int[] indices, double[] values) {
        for (int i = 0; i < chosen.length; i++) {
            values[indices[i]] = chosen[i];
        }
    }
}
