package dev.kalmia.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.recipe.Arima;
import dev.kalmia.internal.recipe.Component;
import dev.kalmia.internal.recipe.Composition;
import dev.kalmia.internal.recipe.Composition.Setting;
import dev.kalmia.internal.recipe.DampedTrend;
import dev.kalmia.internal.recipe.Harmonics;
import dev.kalmia.internal.recipe.Integrator;
import dev.kalmia.internal.recipe.RecipeText;
import dev.kalmia.internal.recipe.Regression;
import dev.kalmia.internal.recipe.Seasonal;
import dev.kalmia.internal.recipe.SeasonalEffects;
import dev.kalmia.internal.recipe.TrackMotion;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A model described as a sum of components, such as a trend plus a season. Immutable, and safe to share between threads.
 *
 * <p>Each component starts diffuse, or stationary where it can. All recipes but a lone ARIMA add noise of {@code
 * observation_variance}. Variances and periods count in steps; the motion recipes count in the intervals' own unit.
 */
public final class Recipe implements ParametricModel {
    private final List<Component> components;
    private final Setting setting;
    private final Composition composition;
    private final Overrides overrides;
    private final ParametricModel family;

    private Recipe(List<Component> components, Setting setting, Overrides overrides) {
        this.components = List.copyOf(components);
        this.setting = setting;
        this.overrides = overrides;
        composition = new Composition(components, setting);
        family = overrides.applyTo(composition);
    }

    static Recipe of(List<Component> components) {
        return new Recipe(components, new Setting(List.of("y"), List.of(), 0, null), Overrides.NONE);
    }

    /** Reads components joined by plus signs, such as {@code trend+seasonal:52.18:3}. */
    public static Recipe parse(String text) {
        return of(RecipeText.parse(text));
    }

    /** Returns the words that a component's text can start with. */
    public static List<String> names() {
        return RecipeText.NAMES;
    }

    /** Returns an unknown constant, whose estimate is the running mean. */
    public static Recipe constant() {
        return of(List.of(Integrator.CONSTANT));
    }

    /** Returns a random walk, with {@code level_variance}. */
    public static Recipe level() {
        return of(List.of(Integrator.LEVEL));
    }

    /** Returns a random walk with a constant slope, with {@code level_variance}. */
    public static Recipe drift() {
        return of(List.of(Integrator.DRIFT));
    }

    /** Returns a trend whose slope keeps the share {@code damping} of itself at each step. */
    public static Recipe damped() {
        return of(List.of(new DampedTrend()));
    }

    /** Returns a level and its slope, with {@code level_variance} and {@code slope_variance}. */
    public static Recipe trend() {
        return of(List.of(Integrator.TREND));
    }

    /** Returns an effect for each step of a period; together they sum to noise of {@code seasonal_variance}. */
    public static Recipe seasonal(int period) {
        return of(List.of(new SeasonalEffects(period)));
    }

    /** Returns the first harmonics of a period in steps, which need not be whole, with {@code seasonal_variance}. */
    public static Recipe seasonal(double period, int harmonics) {
        return of(List.of(new Harmonics(period, harmonics)));
    }

    /** Returns ARIMA(p, d, q), with {@code ar1}, …, {@code ma1}, … (plus signs) and {@code arima_variance}. */
    public static Recipe arima(int p, int d, int q) {
        return arima(p, d, q, 0, 0, 0, 0);
    }

    /** Returns a seasonal ARIMA, which also has {@code seasonal_ar1}, … and {@code seasonal_ma1}, …. */
    public static Recipe arima(int p, int d, int q, int seasonalP, int seasonalD, int seasonalQ, int period) {
        return of(List.of(new Arima(p, d, q, seasonalP, seasonalD, seasonalQ, period)));
    }

    /** Returns a constant coefficient on an input. */
    public static Recipe regression(String input) {
        return of(List.of(new Regression(input)));
    }

    /** Returns a position and a velocity under continuous white noise of {@code acceleration_density}. */
    public static Recipe velocity() {
        return of(List.of(Integrator.VELOCITY));
    }

    /** Returns a position, a velocity and an acceleration under continuous white noise of {@code jerk_density}. */
    public static Recipe acceleration() {
        return of(List.of(Integrator.ACCELERATION));
    }

    /**
     * Returns a velocity that forgets itself in {@code velocity_time} and is driven by {@code acceleration_density}, plus
     * a position that wanders by {@code position_density}. It suits most things that walk, drive, sail or fly.
     */
    public static Recipe track() {
        return of(List.of(new TrackMotion()));
    }

    /** Adds another recipe's components, with what it says of their parameters. All else stays as in this one. */
    public Recipe plus(Recipe other) {
        List<Component> both = new ArrayList<>(components);
        both.addAll(other.components);
        return new Recipe(both, setting, overrides.and(other.overrides));
    }

    /** Names the observation, by default y. Each of several gets its own states, and they share the parameters. */
    public Recipe observing(String... names) {
        if (names.length == 0) {
            throw new ModelException("observations", "a recipe needs something to observe; give one name or more");
        }
        return in(new Setting(List.of(names), setting.angles(), setting.stepLength(), setting.varianceInput()));
    }

    /** Declares observations to be angles in degrees. */
    public Recipe withAngles(String... names) {
        return in(new Setting(setting.observations(), List.of(names), setting.stepLength(), setting.varianceInput()));
    }

    /** Takes each row's observation variance from an input, in place of {@code observation_variance}. */
    public Recipe withObservationVarianceFrom(String input) {
        return in(new Setting(setting.observations(), setting.angles(), setting.stepLength(), input));
    }

    /**
     * Returns the continuous form, for intervals that are not whole steps. Parameters and periods still count in steps.
     *
     * @param stepLength one step in the unit of the series' intervals
     * @throws ModelException if a component has no continuous form
     */
    public Recipe continuous(double stepLength) {
        if (!(stepLength > 0 && stepLength < Double.POSITIVE_INFINITY)) {
            throw new ModelException("time_step", "the step is " + stepLength + "; give a positive length of time");
        }
        return in(new Setting(setting.observations(), setting.angles(), stepLength, setting.varianceInput()));
    }

    private Recipe in(Setting changed) {
        return new Recipe(components, changed, overrides);
    }

    /** Fixes a parameter, which then leaves {@link #parameters()}. */
    public Recipe with(String parameter, double value) {
        return new Recipe(components, setting, overrides.fixing(parameter, value));
    }

    /** Gives the parameter of this name a start or narrower bounds. */
    public Recipe with(Parameter parameter) {
        return new Recipe(components, setting, overrides.bounding(parameter));
    }

    /** Returns the values of the fixed parameters. */
    public Map<String, Double> fixedValues() {
        return overrides.fixedValues();
    }

    /** Returns each component as a plain recipe of its own. */
    public List<Recipe> components() {
        List<Recipe> recipes = new ArrayList<>();
        for (Component component : components) {
            recipes.add(of(List.of(component)));
        }
        return List.copyOf(recipes);
    }

    /** Tells whether the recipe makes continuous models. */
    public boolean isContinuous() {
        return composition.isContinuous();
    }

    /** Tells whether {@link #continuous} will succeed. */
    public boolean hasContinuousForm() {
        return !has(Component.Timing.STEPS);
    }

    /** Tells whether a component describes motion. The recipe is then continuous, and expects intervals in seconds. */
    public boolean isMotion() {
        return has(Component.Timing.SECONDS);
    }

    private boolean has(Component.Timing timing) {
        for (Component component : components) {
            if (component.timing() == timing) {
                return true;
            }
        }
        return false;
    }

    /** Returns the inputs that each row must bring, in order. */
    public List<String> inputNames() {
        return composition.inputs();
    }

    @Override
    public List<Parameter> parameters() {
        return family.parameters();
    }

    @Override
    public Model at(double... values) {
        return family.at(values);
    }

    /** Returns the names of the quantities with a meaning, such as {@code co2_level} and {@code co2_seasonal}. */
    public List<String> partNames() {
        List<String> names = new ArrayList<>();
        for (Component.Part part : composition.parts()) {
            names.add(part.name());
        }
        return List.copyOf(names);
    }

    /** Returns those quantities as a view of an estimate of this recipe's states. It changes when that does. */
    public Estimate parts(Estimate state) {
        if (state.size() != composition.stateCount()) {
            throw new KalmiaException("the estimate has " + state.size() + " values, but " + this + " has "
                    + composition.stateCount() + " states; give an estimate of its states");
        }
        return new Parts(composition.parts(), state);
    }

    Recipe withAll(Map<String, Double> fixed) {
        Recipe recipe = this;
        for (Map.Entry<String, Double> value : fixed.entrySet()) {
            recipe = recipe.with(value.getKey(), value.getValue());
        }
        return recipe;
    }

    /** Returns the periods of the seasons, in steps. */
    List<Double> periods() {
        return components.stream()
                .filter(Seasonal.class::isInstance)
                .map(season -> ((Seasonal) season).period())
                .toList();
    }

    List<Component> terms() {
        return components;
    }

    boolean hasOverrides() {
        return !overrides.isEmpty();
    }

    Recipe withTerms(List<Component> terms) {
        return new Recipe(terms, setting, overrides);
    }

    /** Tells whether there is one observation, which is no angle, and no input. */
    boolean isPlain() {
        return setting.observations().size() == 1
                && setting.angles().isEmpty()
                && inputNames().isEmpty();
    }

    /** Returns the components as {@link #parse} reads them. */
    @Override
    public String toString() {
        List<String> texts = new ArrayList<>();
        for (Component component : components) {
            texts.add(component.text());
        }
        return String.join("+", texts);
    }
}
