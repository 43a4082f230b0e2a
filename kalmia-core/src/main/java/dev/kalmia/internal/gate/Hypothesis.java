package dev.kalmia.internal.gate;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One account of a series: a filter that has run from the model's prior, or from a jump. */
final class Hypothesis {
    /** Beyond this the square of an innovation may overflow, as for a logger's 1.8e308 that means no value. */
    private static final double HUGE = 1e100;

    private final Estimator estimator;
    private final Filter original;
    private final double[] nothing;
    private @Nullable Filter restarted;
    private Filter filter;

    Hypothesis(Estimator estimator) {
        this.estimator = estimator;
        original = estimator.filter();
        filter = original;
        nothing = new double[estimator.observations().size()];
        Arrays.fill(nothing, Double.NaN);
    }

    Filter filter() {
        return filter;
    }

    /** Takes a row, or only moves to it if its values are too wild to compute with; tells which. */
    boolean tryStep(double interval, double[] y, double[] u) {
        try {
            filter.step(interval, y, u);
            return true;
        } catch (RowException refusal) {
            if (!mayOverflow(y)) {
                throw refusal;
            }
            skip(interval, u);
            return false;
        }
    }

    /** Takes a row as a rival does. A nonlinear rival may stray out of its formulas' domain, which is no fault of the row. */
    boolean survives(double interval, double[] y, double[] u) {
        try {
            return tryStep(interval, y, u);
        } catch (RowException refusal) {
            return false;
        }
    }

    boolean survivesSkip(double interval, double[] u) {
        return survives(interval, nothing, u);
    }

    private boolean mayOverflow(double[] y) {
        boolean huge = false;
        for (double value : y) {
            huge |= Math.abs(value) > HUGE;
        }
        Estimate state = filter.state();
        for (int i = 0; i < state.size(); i++) {
            huge |= state.isDetermined(i) && Math.abs(state.mean(i)) > HUGE;
        }
        return huge;
    }

    /** Moves to a row without its observations. */
    void skip(double interval, double[] u) {
        filter.step(interval, nothing, u);
    }

    void reset() {
        filter = original;
        filter.reset();
    }

    void restart() {
        filter = restarted();
        filter.reset();
    }

    void copyFrom(Hypothesis other) {
        filter = other.filter == other.original ? original : restarted();
        filter.copyFrom(other.filter);
    }

    void write(Packer packer) {
        packer.write(filter == original ? 0 : 1);
        filter.write(packer);
    }

    void read(Packer packer) {
        filter = packer.read() == 0 ? original : restarted();
        filter.read(packer);
    }

    private Filter restarted() {
        if (restarted == null) {
            restarted = estimator.afterJump().filter();
        }
        return restarted;
    }
}
