package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One kind of model with all its numbers known: how to filter and smooth one series. It knows no key, file or option.
 * Immutable, and safe to share between threads.
 */
public interface Estimator {
    List<String> observations();

    default List<String> inputs() {
        return List.of();
    }

    /** Tells whether an interval may be any length of time, and not only a whole number of steps. */
    boolean isContinuous();

    /** Returns the number of states, by which memory is reckoned. */
    int stateCount();

    /** Names the quantities that an {@link Answer} reports beside its state and its signal. */
    default List<String> extras() {
        return List.of();
    }

    /** Returns what a saved state records of the model. It is compared as text, so it must never change. */
    Map<String, String> identity();

    /** Describes what a filter's bytes stand for, without any noise value. Savepoints compare this text too. */
    default String layout() {
        return "observations " + observations() + ", inputs " + inputs() + ", " + stateCount() + " states";
    }

    /** Returns a new filter at the prior. */
    Filter filter();

    /** Returns the estimator to start again with after a jump, of which the prior says nothing. */
    default Estimator afterJump() {
        return this;
    }

    /** Tells whether a gate may leave readings out. If not, a saved state has no room for the gate's own. */
    default boolean canGate() {
        return true;
    }

    /** Mends a whole series of the faults that its kind of data is known for, before any gate or fit sees it. */
    default Mended mend(Series series, Gate gate) {
        return Mended.not(series);
    }

    default Smoothed smooth(Series series) {
        throw new KalmiaException("this kind of model has no smoother; filter instead");
    }

    /** Returns a smoother that can look back a number of rows. */
    default Lag lag(int rows) {
        throw new KalmiaException("this kind of model has no fixed-lag smoother; filter instead");
    }

    /** Returns the filter that this one settles to when rows come an interval apart. */
    default Estimator withFixedGain(double interval) {
        throw new KalmiaException("only a linear model settles to a fixed gain; run the ordinary filter");
    }

    /** Says what is wrong with a reading's numbers, or returns null. */
    default @Nullable String check(double[] y, double[] u) {
        if (y.length != observations().size()) {
            return "it has " + y.length + " values, but the model observes " + observations()
                    + "; give one for each, with NaN for one that is absent";
        }
        if (u.length != inputs().size()) {
            return "it has " + u.length + " inputs, but the model reads " + inputs() + "; give one for each";
        }
        for (int i = 0; i < y.length; i++) {
            if (Double.isInfinite(y[i])) {
                return "its value of " + observations().get(i) + " is infinite; give NaN if it is absent";
            }
        }
        for (int i = 0; i < u.length; i++) {
            if (Double.isInfinite(u[i])) {
                return "its input " + inputs().get(i) + " is infinite; give a finite number";
            }
        }
        return null;
    }
}
