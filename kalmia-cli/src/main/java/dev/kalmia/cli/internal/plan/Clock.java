package dev.kalmia.cli.internal.plan;

import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeAxis;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns two rows' times into the interval that a model is given. */
public final class Clock {
    private final double fixed;
    private final @Nullable TimeAxis axis;
    private final boolean countsSteps;

    private Clock(double fixed, @Nullable TimeAxis axis, boolean countsSteps) {
        this.fixed = fixed;
        this.axis = axis;
        this.countsSteps = countsSteps;
    }

    /** Puts every row the same interval after the one before. */
    static Clock fixed(double interval) {
        return new Clock(interval, null, false);
    }

    /** Counts in the time column's own unit, which for dates is the second. The axis is that of any periods. */
    static Clock units(@Nullable TimeAxis axis) {
        return new Clock(Double.NaN, axis, false);
    }

    static Clock steps(TimeAxis axis) {
        return new Clock(Double.NaN, axis, true);
    }

    public double interval(Time from, Time to) {
        if (!Double.isNaN(fixed)) {
            return fixed;
        }
        return countsSteps && axis != null ? axis.steps(from, to) : to.minus(from);
    }

    /** Returns the step that the model's numbers depend on, if they depend on one. */
    public Optional<TimeAxis> axis() {
        return Optional.ofNullable(axis);
    }

    /** Returns the calendar's periods, where intervals count in steps. */
    public double[] periods() {
        return countsSteps && axis != null ? axis.calendarPeriods() : new double[0];
    }

    /** Returns the interval between rows that are one step apart, or NaN if that needs the step. */
    public double usualInterval() {
        return countsSteps ? 1 : fixed;
    }
}
