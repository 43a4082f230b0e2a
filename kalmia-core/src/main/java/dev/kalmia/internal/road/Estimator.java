package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Model;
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

    /** Returns a filter with the same results for a job of known length, which may be too short to compile for. */
    default Filter filter(int rows) {
        return filter();
    }

    /** Returns the model, if the estimator is of one that users can state. */
    default Model statedModel() {
        throw new KalmiaException("this estimator has no Model");
    }

    /** Returns this estimator with code that also serves another of its family, so that a fit compiles once. */
    default Estimator sharingCodeWith(Estimator other) {
        return this;
    }

    /**
     * Returns a linear model that is like this one on a series. A fit reads from it which parameters are variances,
     * and of what size, so its entries must follow the parameters smoothly.
     */
    default Model linearLikeness(Series series) {
        return statedModel();
    }

    /** Tells whether a common factor of that likeness's variances is one of the model's own too. */
    default boolean scalesAsItsLikeness() {
        return false;
    }

    /** Returns what draws a series from the model. */
    default Sampler sampler(Draws draws) {
        throw new KalmiaException("this kind of model cannot be simulated");
    }

    /** Returns the estimator to start again with after a jump, of which the prior says nothing. */
    default Estimator afterJump() {
        return this;
    }

    /** Tells whether a value that contradicts what is known exactly starts the series again, or else is refused. */
    default boolean restartsOnContradiction() {
        return false;
    }

    /** Tells whether the step after a row may read that row's inputs, so that a blank one could stop a key. */
    default boolean carriesInputs() {
        return true;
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

    /** Returns what draws paths of a series' signals, and of its first few states, or refuses if they would not be exact. */
    default PathSampler paths(Series series, int states) {
        throw new KalmiaException("whole paths can be drawn only from a linear Gaussian model; with formulas, modes or"
                + " latitude and longitude they would not have the smoothed distribution; use a recipe or matrices, or"
                + " the smoother's standard deviations");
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

    /** Returns one of an answer's {@link #extras} by its name. */
    default double extra(Answer answer, String name) {
        int index = extras().indexOf(name);
        if (index < 0) {
            throw new KalmiaException("the model has no output " + name + "; it has " + extras());
        }
        double value = answer.extra(index);
        if (Double.isNaN(value)) {
            throw new IllegalStateException(name + " has no value here: a state or a column that it needs is not"
                    + " determined, or its formula is not defined at this state");
        }
        return value;
    }
}
