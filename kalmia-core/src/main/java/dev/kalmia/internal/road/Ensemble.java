package dev.kalmia.internal.road;

import java.util.List;

/**
 * The models whose forecasts are averaged.
 *
 * @param width multiplies the standard deviations, for what fitted members cannot know of their own errors
 * @param reach the steps ahead from which that holds in full
 */
public record Ensemble(List<Member> members, double width, double reach) {
    public Ensemble(List<Member> members, double width) {
        this(members, width, 1);
    }

    /** A fit gets one step ahead right, so a width that was measured further out comes in by degrees. */
    public double widthAt(double stepsAhead) {
        return reach <= 1 || stepsAhead >= reach
                ? width
                : Math.pow(width, Math.log(Math.max(1, stepsAhead)) / Math.log(reach));
    }
}
