package dev.kalmia.internal.road;

import dev.kalmia.internal.origin.Addition;
import dev.kalmia.internal.origin.Additions;
import dev.kalmia.internal.slots.SlotSeason;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a model that was made from a recipe has beyond its matrices.
 *
 * @param rest the model without the season or the members
 * @param season slots that stand in front of the rest
 * @param hasLevel whether the first state is a level
 * @param ensemble members that forecast in place of the rest
 * @param isNoiseless whether all variances are 0. A fit makes that of a constant series, and it is no promise that the
 *     series will stay constant, as the same matrices typed by a user would be
 * @param isOfLogarithms whether the rest is a model of the data's logarithms
 */
public record Origin(
        @Nullable Member recipe,
        Model rest,
        @Nullable SlotSeason season,
        boolean hasLevel,
        @Nullable Ensemble ensemble,
        boolean isNoiseless,
        boolean isOfLogarithms)
        implements Addition {
    public Origin(
            @Nullable Member recipe,
            Model rest,
            @Nullable SlotSeason season,
            boolean hasLevel,
            @Nullable Ensemble ensemble,
            boolean isNoiseless) {
        this(recipe, rest, season, hasLevel, ensemble, isNoiseless, false);
    }

    public static Optional<Origin> of(Model model) {
        return Optional.ofNullable((Origin) Additions.ofModels().of(model));
    }

    /** Returns the whole model, whose states are the rest's and then any that are named here. */
    public Model model(String... more) {
        List<String> states = new ArrayList<>(rest.stateNames());
        states.addAll(List.of(more));
        return Additions.ofModels().with(this, List.copyOf(states));
    }

    @Override
    public boolean addsToMatrices() {
        return season != null || ensemble != null || isOfLogarithms;
    }

    /** Returns the model of matrices under any slots and members. */
    public static Model matricesOf(Model model) {
        return of(model)
                .filter(Origin::addsToMatrices)
                .map(origin -> matricesOf(origin.rest))
                .orElse(model);
    }

    public static boolean hasNoNoise(Model linear) {
        return !linear.uses(Coefficient.OBSERVATION_COVARIANCE)
                && !linear.uses(linear.isContinuous() ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE);
    }

    @Override
    public boolean hasSlots() {
        return season != null || of(rest).filter(Origin::hasSlots).isPresent();
    }

    /** Returns the same around another rest. */
    public Model around(Model other, Model whole) {
        List<String> added = whole.stateNames().subList(rest.stateCount(), whole.stateCount());
        return new Origin(recipe, other, season, hasLevel, ensemble, isNoiseless, isOfLogarithms)
                .model(added.toArray(new String[0]));
    }
}
