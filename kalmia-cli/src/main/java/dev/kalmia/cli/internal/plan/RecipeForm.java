package dev.kalmia.cli.internal.plan;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.fit.Recipe;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.time.TimeAxis;
import java.util.List;

/**
 * How a recipe meets a table's times: in whole steps where they fall on the grid, and otherwise in continuous form.
 *
 * @param stepLength one step in the clock's unit, or NaN to leave the recipe in its own form
 */
record RecipeForm(Clock clock, double stepLength, List<String> angles) {
    static RecipeForm of(Recipe recipe, boolean mustBeContinuous, Input input, Roles roles, Timing timing) {
        if (roles.time().isEmpty()) {
            return new RecipeForm(
                    Planner.clockWithoutTimes(input, recipe.isMotion()),
                    mustBeContinuous ? 1 : Double.NaN,
                    roles.angles());
        }
        if (recipe.isMotion()) {
            for (Recipe part : recipe.components()) {
                if (!part.isMotion()) {
                    TimeAxis axis = timing.axis();
                    return new RecipeForm(
                            Clock.units(axis), axis.step().length(roles.time().get()), roles.angles());
                }
            }
            return new RecipeForm(Clock.units(null), Double.NaN, roles.angles());
        }
        TimeAxis axis = timing.axis();
        if (!timing.isOnGrid() && !recipe.hasContinuousForm()) {
            if (input.job().streams()
                    && (input.source().isLive() || input.job().maxDelay().isPresent())) {
                // A stream leaves out the rows that are off the grid.
                return new RecipeForm(Clock.steps(axis), mustBeContinuous ? 1 : Double.NaN, roles.angles());
            }
            throw new KalmiaException(roles.table().name() + ": the times do not all fall on a grid of " + axis.step()
                    + ", and " + recipe
                    + " has no continuous form; give a --step that they fall on, or use level, trend"
                    + " and harmonic seasons such as seasonal:12:3");
        }
        // A random walk is the same in both forms, and the continuous one is ready for whatever times are yet to come.
        boolean moreMayCome = input.source().isLive() || input.job().resumes();
        boolean continuous = mustBeContinuous
                || !timing.isOnGrid()
                || (moreMayCome && recipe.toString().equals("level"));
        return new RecipeForm(Clock.steps(axis), continuous ? 1 : Double.NaN, roles.angles());
    }

    /** Returns this form for a recipe that was chosen for one key, in the form that it was fitted in. */
    RecipeForm forChosen(Recipe recipe, boolean isContinuous) {
        boolean isWalk = !Double.isNaN(stepLength) && recipe.toString().equals("level");
        return new RecipeForm(clock, isContinuous || isWalk ? 1 : Double.NaN, angles);
    }

    Recipe apply(Recipe recipe, String column) {
        Recipe named = recipe.observing(column);
        named = angles.contains(column) ? named.withAngles(column) : named;
        return Double.isNaN(stepLength) ? named : named.continuous(stepLength);
    }
}
