package dev.kalmia.internal.fit;

import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.linear.LinearEstimator;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import dev.kalmia.model.VaryingEntry;
import java.util.List;

/** What each parameter does to the model, found by moving it and seeing which entries follow. */
final class ParameterRoles {
    enum Role {
        /** Adds a multiple of a covariance matrix to the noise or the prior. */
        VARIANCE,
        /** Is one entry off the diagonal of a noise covariance. */
        COVARIANCE,
        /** Moves only means, so the log-likelihood is quadratic in it. */
        MEAN,
        OTHER
    }

    final List<Parameter> parameters;

    /** Values that make a valid model, near the stated starts, with no chance zeros. */
    final double[] typical;

    /** The member at those values, or a linear model that is like it. */
    final Model model;

    /** Whether the members are themselves linear, so that what their entries show is exact. */
    final boolean linear;

    /** Whether the likelihood is that of linear filters, as it also is with slots, and so has no jumps. */
    final boolean smooth;

    final Role[] kinds;

    /** The change of every entry for a unit change of each parameter. */
    final Entries[] slopes;

    /** Multiplying all variances and covariances by a number multiplies all the model's uncertainty by it. */
    final boolean scalable;

    private final double[] floors;
    private Estimator widest;
    private final Series series;
    private final ParametricModel family;
    private final Entries entries;

    @SuppressWarnings("ReferenceEquality") // a linear model is its own likeness
    ParameterRoles(ParametricModel family, List<Series> data) {
        this.family = family;
        series = Slices.longest(data);
        parameters = family.parameters();
        int k = parameters.size();
        typical = Stays.start(family, validValues(), series);
        Model member = family.at(typical);
        for (Series each : data) {
            Maximum.requireShape(member, each);
        }
        widest = Estimators.of(member);
        model = widest.linearLikeness(series);
        linear = model == member;
        smooth = linear || widest.scalesAsItsLikeness();
        entries = Entries.of(model);
        kinds = new Role[k];
        slopes = new Entries[k];
        for (int i = 0; i < k; i++) {
            probe(i);
        }
        floors = new double[k];
        for (int i = 0; i < k && member.modes().isPresent(); i++) {
            if (kinds[i] == Role.VARIANCE && parameters.get(i).min() <= 0) {
                floors[i] = LastDigit.leastVariance(slopes[i].matrix(Entries.OBSERVATION_NOISE), series);
            }
        }
        scalable = smooth && isScalable();
    }

    /** Tries the stated starts with ever smaller nudges, since one may lie at the edge of what is allowed. */
    private double[] validValues() {
        for (double nudge = 0.0123; ; nudge = nudge > 1e-6 ? nudge / 100 : 0) {
            double[] values = new double[parameters.size()];
            for (int i = 0; i < values.length; i++) {
                Parameter parameter = parameters.get(i);
                values[i] = moved(parameter, plainStart(parameter), nudge / (1 + 0.37 * i));
            }
            try {
                family.at(values);
                return values;
            } catch (ModelException e) {
                if (nudge == 0) {
                    throw new ModelException(e.key(), "at the parameters' starts, " + e.getMessage());
                }
            }
        }
    }

    static double plainStart(Parameter parameter) {
        double min = parameter.min();
        double max = parameter.max();
        double inside = Double.isFinite(min + max)
                ? min + Math.min(0.5 * (max - min), Math.max(1, Math.abs(min)))
                : min >= 0 ? Math.max(1, 2 * min) : max <= 0 ? Math.min(-1, 2 * max) : 0;
        return parameter.start().orElse(min < 0 && max > 0 ? 0 : inside);
    }

    /** Returns a value a fraction away, on whichever side has room. */
    private static double moved(Parameter parameter, double value, double fraction) {
        double size = Math.min(value == 0 ? 1 : Math.abs(value), (parameter.max() - parameter.min()) / 2);
        double up = value + fraction * size;
        return up <= parameter.max() && up >= parameter.min() ? up : value - fraction * size;
    }

    private void probe(int i) {
        kinds[i] = Role.OTHER;
        slopes[i] = entries.slopeTo(entries, 1);
        for (double fraction = 0.5; Math.abs(fraction) > 1e-4; fraction /= -4) {
            try {
                Entries near = slope(i, fraction / 3);
                slopes[i] = slope(i, fraction);
                kinds[i] = role(parameters.get(i), slopes[i], near.isCloseTo(slopes[i]));
                return;
            } catch (ModelException e) {
                // The move left the valid models; try a shorter one on the other side.
            }
        }
    }

    private Entries slope(int i, double fraction) {
        double[] values = typical.clone();
        values[i] = moved(parameters.get(i), typical[i], fraction);
        widest = estimatorFor(family.at(values));
        return entries.slopeTo(Entries.of(widest.linearLikeness(series)), values[i] - typical[i]);
    }

    private Role role(Parameter parameter, Entries slope, boolean straight) {
        if (!straight || slope.hasDynamics() || slope.hasMeans() == slope.hasUncertainty()) {
            return Role.OTHER;
        }
        if (slope.hasMeans()) {
            return linear ? Role.MEAN : Role.OTHER;
        }
        if (slope.isCovariance() && parameter.max() > 0) {
            return Role.VARIANCE;
        }
        return slope.onlyPair().length > 0 ? Role.COVARIANCE : Role.OTHER;
    }

    /** Returns a member's estimator on the family's one kernel, unless it has an entry that the probing never saw. */
    Estimator estimatorFor(Model member) {
        return Estimators.of(member).sharingCodeWith(widest);
    }

    /** Returns that kernel's structure, for a linear member. */
    Structure structureFor(Model member) {
        return ((LinearEstimator) estimatorFor(member)).structure();
    }

    /** Returns a lower bound, which is 0 for a variance that was given none. */
    double min(int i) {
        double min = floors[i] > 0 && floors[i] < max(i)
                ? floors[i]
                : parameters.get(i).min();
        return kinds[i] == Role.VARIANCE && min == Double.NEGATIVE_INFINITY ? 0 : min;
    }

    double max(int i) {
        return parameters.get(i).max();
    }

    /** Tells whether a parameter looks like a standard deviation: from 0 up, and moving only the uncertainty. */
    boolean isDeviation(int i) {
        Entries slope = slopes[i];
        return kinds[i] == Role.OTHER
                && min(i) == 0
                && slope.hasUncertainty()
                && !slope.hasDynamics()
                && !slope.hasMeans();
    }

    boolean isNoise(int i) {
        return kinds[i] == Role.VARIANCE || kinds[i] == Role.COVARIANCE;
    }

    /** Tells whether the smoother's scores give this parameter's whole derivative: it must leave the prior alone. */
    boolean hasScore(int i) {
        return kinds[i] == Role.VARIANCE && !slopes[i].hasPriorCovariance();
    }

    /** Tells whether neither a parameter nor an input changes how a state acts on the others and on the data. */
    boolean hasFixedEffect(int state) {
        for (Entries slope : slopes) {
            if (slope.hasDynamicsFrom(state)) {
                return false;
            }
        }
        for (VaryingEntry entry : model.varyingEntries()) {
            Coefficient matrix = entry.coefficient();
            if (entry.column() == state && (matrix == Coefficient.OBSERVATION || matrix == Entries.motion(model))) {
                return false;
            }
        }
        return true;
    }

    double[] withNoiseTimes(double[] values, double factor) {
        double[] scaled = values.clone();
        for (int i = 0; i < scaled.length; i++) {
            if (isNoise(i)) {
                scaled[i] = Math.max(min(i), Math.min(max(i), values[i] * factor));
            }
        }
        return scaled;
    }

    private boolean isScalable() {
        boolean any = false;
        for (int i = 0; i < kinds.length; i++) {
            any |= kinds[i] == Role.VARIANCE;
            double least = kinds[i] == Role.VARIANCE ? 0 : Double.NEGATIVE_INFINITY;
            if (isNoise(i) && (min(i) != least || max(i) != Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        for (Coefficient noise : Entries.NOISES) {
            any &= !model.varies(noise);
        }
        try {
            return any && Entries.of(family.at(withNoiseTimes(typical, 4))).isCloseTo(entries.withUncertaintyTimes(4));
        } catch (ModelException e) {
            return false;
        }
    }
}
