package dev.kalmia.internal.fit;

import dev.kalmia.internal.fit.ParameterRoles.Role;
import java.util.ArrayList;
import java.util.List;

/** Places to climb from, as coordinates. They depend on no random numbers, so a fit repeats exactly. */
final class Starts {
    private final ParameterRoles roles;
    private final Scales scales;
    private final Reparameterisation mapping;
    private final double[] stated;

    /** The guess gives the values to keep, or to spread around, for the parameters that are not variances. */
    Starts(ParameterRoles roles, Scales scales, Reparameterisation mapping, double[] guess) {
        this.roles = roles;
        this.scales = scales;
        this.mapping = mapping;
        stated = mapping.coordinates(guess);
    }

    /** Returns the stated starts, an even mix of the variances, each variance in the lead, and some spread widely. */
    List<double[]> candidates(int spread) {
        List<double[]> candidates = new ArrayList<>();
        candidates.add(led(-1, 0.2));
        int variances = 0;
        boolean anyStated = false;
        for (int i = 0; i < stated.length; i++) {
            variances += isVariance(i) ? 1 : 0;
            anyStated |= isVariance(i) && roles.parameters.get(i).start().isPresent();
        }
        if (anyStated) {
            candidates.add(stated);
        }
        for (int i = 0; i < stated.length; i++) {
            if (isVariance(i) && (variances > 1 || !roles.scalable)) {
                candidates.add(led(i, 0.6));
            }
        }
        for (int index = 1; index <= spread; index++) {
            candidates.add(spread(index));
        }
        return candidates;
    }

    private boolean isVariance(int i) {
        return roles.kinds[i] == Role.VARIANCE;
    }

    private double[] led(int leader, double depthOfOthers) {
        double[] z = stated.clone();
        for (int i = 0; i < z.length; i++) {
            if (isVariance(i)) {
                z[i] = mapping.axes[i].coordinate(scales.rung(i, i == leader ? 0 : depthOfOthers));
            }
        }
        return z;
    }

    /** Returns a point of Roberts' additive sequence, which fills a box of any dimension evenly from the first. */
    double[] spread(int index) {
        double ratio = 2;
        for (int round = 0; round < 20; round++) {
            ratio = Math.pow(1 + ratio, 1.0 / (stated.length + 1));
        }
        double[] z = new double[stated.length];
        for (int i = 0; i < z.length; i++) {
            double fraction = (0.5 + index / Math.pow(ratio, i + 1)) % 1;
            Axis axis = mapping.axes[i];
            if (isVariance(i)) {
                z[i] = axis.coordinate(scales.rung(i, fraction));
            } else if (axis.isMean()) {
                z[i] = stated[i];
            } else {
                double from = Math.max(axis.lower, stated[i] - 3 * axis.reach);
                z[i] = from + fraction * (Math.min(axis.upper, stated[i] + 3 * axis.reach) - from);
            }
        }
        return z;
    }
}
