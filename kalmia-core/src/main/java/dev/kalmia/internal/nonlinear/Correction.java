package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.engine.SquareRootUpdate;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.kernel.Layout;
import java.util.Arrays;
import java.util.List;

/**
 * A row's update in square-root form, once or iterated to the posterior's mode. Each iteration starts again from the
 * prediction, so no reading counts twice, and a step is halved until the posterior has risen. Not thread-safe.
 *
 * <p>The iterated update as Gauss and Newton's method: Bell and Cathey (1993).
 */
final class Correction {
    static final int MOST_ITERATIONS = 200;

    private static final int MOST_HALVINGS = 40;

    final Sensing sensing;

    private final NonlinearModel model;
    private final int n;
    private final Layout layout;
    private final SquareRootUpdate squareRoot;
    private final Decorrelation sensors;
    private final Relaxation relaxation = new Relaxation();
    private final Spread updated;
    private final double[] laterOutcome;
    private final double[] from;
    private final double[] step;
    private final double[] trial;
    private final double[] gap;

    Correction(NonlinearModel model) {
        this.model = model;
        n = model.n;
        layout = new Layout(n);
        sensing = new Sensing(model);
        squareRoot = new SquareRootUpdate(layout, new double[n * n], null);
        sensors = new Decorrelation(layout, model.m, true);
        updated = new Spread(n);
        laterOutcome = new double[layout.value(model.m)];
        from = new double[n];
        step = new double[n];
        trial = new double[n];
        gap = new double[n];
    }

    /** Updates on the sensing's linearisation. The mean is counted from its point, so the offsets cancel exactly. */
    void update(Factor predicted, Stage to, double[] outcome) {
        Factor result = to.belief.factor;
        result.copyFrom(predicted);
        sensing.select(sensors, to.y);
        for (int i = 0; i < n; i++) {
            result.mean[i] -= sensing.point[i];
        }
        apply(result, sensors, outcome, model.model.observationNames());
        for (int i = 0; i < n; i++) {
            result.mean[i] += sensing.point[i];
        }
    }

    /** Takes the sensors' names, or none. */
    void apply(Factor belief, Decorrelation row, double[] outcome, List<String> names) {
        squareRoot.require(belief, row, outcome, names, model.model.stateNames());
    }

    /** Goes on from a first update, whose outcome stays, and tells whether the mode was reached. */
    boolean iterate(Factor predicted, Spread prior, Stage to) {
        relaxation.start();
        Arrays.fill(step, 0);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            updated.locate(to.belief.factor);
            for (int i = 0; i < n; i++) {
                double next = updated.undetermined[i] ? 0 : updated.mean[i] - sensing.point[i];
                relaxation.add(next, step[i], Math.sqrt(updated.covariance.variance(i)), updated.mean[i]);
                step[i] = next;
            }
            if (relaxation.finish() < 1) {
                return true;
            }
            boolean moved = search(predicted.isDiffuse(), prior, to);
            update(predicted, to, laterOutcome);
            if (!moved) {
                // No way along the step leads higher: the mode is on a corner, or at the edge of a formula's domain.
                stayAtPoint(to);
                return true;
            }
        }
        stayAtPoint(to);
        return false;
    }

    private void stayAtPoint(Stage to) {
        updated.locate(to.belief.factor);
        for (int i = 0; i < n; i++) {
            to.belief.factor.mean[i] += updated.undetermined[i] ? 0 : sensing.point[i] - updated.mean[i];
        }
    }

    /** Moves the sensing's point along the step, and tells whether it could. */
    private boolean search(boolean diffuse, Spread prior, Stage to) {
        System.arraycopy(sensing.point, 0, from, 0, n);
        double before = diffuse ? Double.NaN : cost(prior, to.y);
        double allowed = before + 1e-9 * (1 + before);
        for (int halving = 0; halving < MOST_HALVINGS; halving++, relaxation.share /= 2) {
            for (int i = 0; i < n; i++) {
                trial[i] = from[i] + relaxation.share * step[i];
            }
            if (sensing.lineariseAt(trial, to.columns, to.y)
                    && (Double.isNaN(before) || cost(prior, to.y) <= allowed)) {
                // A step that gains nothing, though it is far from small, has only crept up to a corner.
                return halving < MOST_HALVINGS / 2;
            }
        }
        sensing.lineariseAt(from, to.columns, to.y);
        return false;
    }

    /** Returns −2 log posterior at the sensing's point, but for a constant; or NaN if a sensor is noiseless. */
    private double cost(Spread prior, double[] y) {
        for (int i = 0; i < n; i++) {
            gap[i] = sensing.point[i] - prior.mean[i];
        }
        double cost = prior.solve(gap);
        sensing.select(sensors, y);
        for (int s = 0; s < y.length; s++) {
            double noise = sensors.packed[layout.noise(s)];
            cost += Double.isNaN(y[s]) ? 0 : noise > 0 ? sensors.values[s] * sensors.values[s] / noise : Double.NaN;
        }
        return cost;
    }
}
