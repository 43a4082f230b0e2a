package dev.kalmia.internal.fit;

import dev.kalmia.internal.fit.ParameterRoles.Role;
import dev.kalmia.internal.recipe.LagPolynomial;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the highest of the likelihood's maxima. It screens many starts at one pass each, climbs from the best of them
 * and from more while they disagree, then looks beyond the bounds' faces, where rival maxima usually lie.
 */
final class MultiStart {
    /** A fall in the log-likelihood beyond which a scan gives up. */
    private static final double HOPELESS = 10;

    private final LikelihoodFunction likelihood;
    private final ParameterRoles roles;
    private final List<LagPolynomial> polynomials;
    private final Scales scales;
    private final double[] guess;
    private final List<Bfgs> maxima = new ArrayList<>();
    private final List<Point> starts = new ArrayList<>();
    private final int shapeCount;

    private Surface surface;

    MultiStart(LikelihoodFunction likelihood, List<LagPolynomial> polynomials, double[] guess) {
        this.guess = guess;
        this.likelihood = likelihood;
        this.polynomials = polynomials;
        roles = likelihood.roles;
        scales = new Scales(roles, likelihood.data);
        surface = new Surface(likelihood, new Reparameterisation(roles, polynomials, scales, guess));
        int shapes = 0;
        for (Role role : roles.kinds) {
            shapes += role == Role.OTHER || role == Role.COVARIANCE ? 1 : 0;
        }
        shapeCount = shapes;
    }

    Surface surface() {
        return surface;
    }

    /** Returns the first candidate's values, to complete a start that is only partly given. */
    double[] plainValues() {
        return surface.mapping.values(
                new Starts(roles, scales, surface.mapping, guess).candidates(0).get(0));
    }

    /** Ranks the given starts, and our own too if more ascents are allowed than were given. Returns the best. */
    Point screen(List<double[]> given, int mostAscents) {
        for (double[] values : given) {
            offer(surface.mapping.coordinates(values));
        }
        if (starts.size() < mostAscents) {
            int spread = 6 * shapeCount;
            for (double[] z : new Starts(roles, scales, surface.mapping, guess).candidates(spread)) {
                offer(z);
            }
        }
        if (starts.isEmpty()) {
            offer(surface.mapping.coordinates(roles.typical));
        }
        if (starts.isEmpty()) {
            throw likelihood.failure();
        }
        return starts.get(0);
    }

    private void offer(double[] z) {
        Point point = surface.near(z);
        // Where some noise is fixed, scaling the rest is only a guess at the right size.
        for (int round = 0; round < 4 && !roles.scalable && !point.pass.failed(); round++) {
            double factor = point.pass.bestScale();
            if (!(factor > 0) || Math.abs(Math.log(factor)) < 1) {
                break;
            }
            Point scaled = surface.near(surface.mapping.withVariancesTimes(point.z, factor));
            if (!(scaled.height() > point.height())) {
                break;
            }
            point = scaled;
        }
        int rank = 0;
        while (rank < starts.size() && starts.get(rank).height() >= point.height()) {
            rank++;
        }
        if (!point.pass.failed()) {
            starts.add(rank, point);
        }
    }

    /** Tells whether the starts predicted so much worse than the top that the scales taken from them are wrong. */
    boolean startedFarFrom(Point top) {
        return top.height() - starts.get(0).height() > 2.0 * (double) top.pass.count();
    }

    /** Tells whether the model follows the data with no error beyond rounding, so that the likelihood has no top. */
    boolean isExact(Point point) {
        return roles.scalable
                && !(point.pass.bestScale() * scales.explained(surface.mapping.values(point.z)) > scales.rounding);
    }

    /** Climbs from the screened starts, and returns the climb that reached the top. */
    Bfgs ascend(int mostAscents, boolean looksAround) {
        remap();
        int ascents = 0;
        for (Point start : starts) {
            // Where the likelihood jumps, no two climbs agree, and that is no sign of further hills.
            int wanted = 2 + shapeCount + 3 * (roles.linear ? maxima.size() - 1 : Math.min(2, maxima.size() - 1));
            if (ascents > 0 && ascents >= Math.min(mostAscents, wanted)) {
                break;
            }
            ascendFrom(start);
            ascents++;
        }
        Bfgs best = maxima.get(0);
        best.finish();
        for (int round = 0; round < roles.kinds.length && looksAround && escapes(best); round++) {
            best = maxima.get(0);
            best.finish();
        }
        settleOnBounds(best);
        return best;
    }

    /**
     * Moves to a mapping that suits the best start. Other noise can drown a variance far above its floor, and the
     * logarithm of a drowned variance is a plateau on which a climb would stop; its information at 0 shows how far.
     */
    private void remap() {
        Reparameterisation rough = surface.mapping;
        Point best = starts.get(0);
        double[] values = rough.values(best.z);
        scales.adaptTo(best.pass);
        for (int i = 0; i < values.length; i++) {
            boolean leads = values[i] / scales.top[i] > scales.explained(values) / 2 && roles.scalable;
            if (roles.kinds[i] == Role.VARIANCE && roles.min(i) >= 0 && !leads) {
                scales.raiseFloor(i, surface.resolution(best, i, scales.floor[i]));
            }
        }
        surface = new Surface(likelihood, new Reparameterisation(roles, polynomials, scales, values));
        for (int s = 0; s < starts.size(); s++) {
            double[] z = starts.get(s).z.clone();
            for (int i = 0; i < z.length; i++) {
                if (roles.kinds[i] == Role.VARIANCE || roles.isDeviation(i)) {
                    z[i] = surface.axes[i].coordinate(rough.axes[i].value(z[i]));
                }
            }
            starts.set(s, new Point(z, starts.get(s).pass));
        }
    }

    private void ascendFrom(Point start) {
        Bfgs ascent = new Bfgs(surface, start);
        if (!ascent.explore(maxima)) {
            return;
        }
        int rank = 0;
        for (Bfgs maximum : maxima) {
            if (Math.abs(maximum.point.height() - ascent.point.height()) < 0.01) {
                return; // the same maximum, or the same ridge
            }
            rank += maximum.point.height() > ascent.point.height() ? 1 : 0;
        }
        maxima.add(rank, ascent);
    }

    /** Looks beyond each variance that is at or near 0 for another hill, and tells whether one was higher. */
    private boolean escapes(Bfgs best) {
        for (int i = 0; i < roles.kinds.length; i++) {
            if (roles.kinds[i] == Role.VARIANCE && best.point.z[i] < 1) {
                scan(best.point, i);
                if (shapeCount > 0 && best.point.z[i] == 0) {
                    revive(best.point, i);
                }
            }
        }
        tryWithoutWeakest(best.point);
        return maxima.get(0) != best;
    }

    /** Climbs from where the variance that matters least is 0, since the others can often take over its work. */
    private void tryWithoutWeakest(Point top) {
        Point highest = top;
        int weakest = -1;
        double least = HOPELESS;
        for (int i = 0; i < roles.kinds.length; i++) {
            if (roles.kinds[i] == Role.VARIANCE && top.z[i] - surface.axes[i].lower > 1) {
                double[] z = top.z.clone();
                z[i] = surface.axes[i].lower;
                Point probe = surface.near(z);
                if (top.height() - probe.height() < least) {
                    least = top.height() - probe.height();
                    highest = probe;
                    weakest = i;
                }
            }
        }
        if (highest != top) {
            double[] inside = highest.z.clone();
            inside[weakest] += 0.1;
            // Where the likelihood rises from the bound, a climb would only come back.
            if (surface.near(inside).height() < highest.height() + 0.05) {
                ascendFrom(highest);
            }
        }
    }

    /** Raises a variance rung by rung, and climbs from the first rung at which the likelihood turns upwards. */
    private void scan(Point top, int variance) {
        double last = top.height();
        for (double depth = 0.75; depth > 0 && last > top.height() - HOPELESS; depth -= 0.25) {
            Point probe = withVariance(top.z, variance, depth);
            if (probe.height() > last + 1e-6) {
                ascendFrom(probe);
                return;
            }
            last = probe.height();
        }
    }

    /** With its variance at 0 a component's other parameters have no effect, and other values may revive it. */
    private void revive(Point top, int variance) {
        List<Integer> idle = new ArrayList<>();
        for (int i = 0; i < roles.kinds.length; i++) {
            if (roles.kinds[i] == Role.OTHER && surface.isIdle(top, i)) {
                idle.add(i);
            }
        }
        Starts spread = new Starts(roles, scales, surface.mapping, guess);
        Point highest = top;
        for (int index = 1; index <= 12 * idle.size(); index++) {
            double[] z = top.z.clone();
            for (int i : idle) {
                z[i] = spread.spread(index)[i];
            }
            Point probe = withVariance(z, variance, 1);
            highest = probe.height() > highest.height() + 1e-6 ? probe : highest;
        }
        if (highest != top) {
            ascendFrom(highest);
        }
    }

    private Point withVariance(double[] place, int variance, double depth) {
        double[] z = place.clone();
        z[variance] = surface.axes[variance].coordinate(scales.rung(variance, depth));
        return surface.near(z);
    }

    /** Puts a parameter exactly on its bound where that is as good, as when the slope there is zero too. */
    private void settleOnBounds(Bfgs ascent) {
        for (int i = 0; i < roles.kinds.length; i++) {
            Axis axis = surface.axes[i];
            double[] z = ascent.point.z.clone();
            double bound = z[i] - axis.lower < axis.upper - z[i] ? axis.lower : axis.upper;
            double distance = z[i] - bound;
            if (distance != 0 && distance * distance * ascent.curvature[i][i] < 1e-2) {
                z[i] = bound;
                Point settled = surface.near(z);
                if (settled.height() > ascent.point.height() - 1e-8 - Surface.noise(settled)) {
                    ascent.point = settled;
                }
            }
        }
    }
}
