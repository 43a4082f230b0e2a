package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import java.util.function.ToDoubleBiFunction;

/**
 * One of a key's estimators, with its clock. Columns that are modelled apart have a lane each.
 *
 * @param interval turns two times into the interval that the estimator is given
 */
public record Lane<T>(Estimator estimator, ToDoubleBiFunction<T, T> interval) {
    /** Takes the ticks in the model's unit of time, or 0 for a discrete model that takes one step a reading. */
    public static Lane<Long> ofTicks(Estimator estimator, double ticksPerUnit) {
        if (estimator.isContinuous() && ticksPerUnit == 0) {
            throw new KalmiaException("a continuous model needs ticksPerUnit, the ticks in its unit of time:"
                    + " 1000 for times in milliseconds and a model in seconds");
        }
        return new Lane<>(
                estimator, (from, to) -> ticksPerUnit == 0 ? 1 : Timeline.TICKS.between(from, to) / ticksPerUnit);
    }
}
