package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Member;
import dev.kalmia.io.internal.source.TextFiles;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Prior;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code --model} names: a model file or a recipe, perhaps with parameters still to be fitted. Immutable. */
public final class ModelSpec {
    /** The newest format. A file is written in the oldest that can hold it. */
    static final int FORMAT = 2;

    private final String name;
    private final Contents contents;

    private ModelSpec(String name, Contents contents) {
        this.name = name;
        this.contents = contents;
        // Mistakes surface now, before any data is read.
        if (isRecipe()) {
            recipe(general());
        }
    }

    /** Reads a file if there is one of this name, and otherwise a recipe. */
    public static ModelSpec of(String fileOrRecipe) {
        String start = fileOrRecipe.split(":", -1)[0];
        if (start.contains(".") || start.contains("/") || new File(fileOrRecipe).isFile()) {
            return read(Path.of(fileOrRecipe));
        }
        return ofRecipe(fileOrRecipe);
    }

    public static ModelSpec ofRecipe(String recipe) {
        return new ModelSpec("--model " + recipe, Contents.ofRecipe(recipe));
    }

    public static ModelSpec read(Path file) {
        return parse(TextFiles.read(file, YamlTree.MAX_BYTES), file.toString());
    }

    public static ModelSpec parse(String text, String name) {
        return new ModelSpec(name, Contents.of(YamlTree.parse(text, name)));
    }

    /** Returns this model under another method. A recipe is linear, so every method is the same to it. */
    public ModelSpec withMethod(String method) {
        if (!List.of("extended", "iterated", "unscented").contains(method)) {
            throw new KalmiaException("--method must be extended, iterated or unscented, not '" + method + "'");
        }
        Node root = contents.root();
        return root == null || isRecipe()
                ? this
                : new ModelSpec(
                        name, Contents.of(ModesTemplate.withOneMethod(root).with("method", method)));
    }

    /** Returns this model as it reads beside a table, which shows whether {@code $a-b} is a column or a formula. */
    public ModelSpec beside(Table table) {
        Node root = contents.root();
        return root == null || isRecipe() || !root.hasDoubtfulDollar()
                ? this
                : new ModelSpec(
                        name,
                        Contents.of(
                                root.withColumns(column -> table.find(column).isPresent())));
    }

    /** Returns the file's name, or the option with its recipe. */
    public String name() {
        return name;
    }

    public boolean isRecipe() {
        return contents.matrices() == null;
    }

    public Optional<ModelTemplate> matrices() {
        return Optional.ofNullable(contents.matrices());
    }

    /** Returns what the file gives for a setting, as the option would take it; empty if nothing. */
    public List<String> setting(Setting setting) {
        return contents.settings().getOrDefault(setting, List.of());
    }

    /** Returns what holds for a series that has no entry of its own. */
    public Variant general() {
        return contents.general();
    }

    /** Returns the entries under {@code series}. */
    public Map<SeriesName, Variant> series() {
        return contents.series();
    }

    /** Returns the general variant, then those under {@code series}. */
    public List<Variant> variants() {
        List<Variant> all = new ArrayList<>(List.of(general()));
        all.addAll(series().values());
        return all;
    }

    /** Returns the closest entry for a series. */
    public Variant variant(@Nullable String key, @Nullable String column) {
        for (SeriesName candidate :
                List.of(new SeriesName(key, column), new SeriesName(key, null), new SeriesName(null, column))) {
            Variant variant = series().get(candidate);
            if (variant != null) {
                return variant;
            }
        }
        return general();
    }

    /** Returns a variant's recipe with its given numbers and bounds, in its discrete form and observing y. */
    public Recipe recipe(Variant variant) {
        Recipe recipe;
        try {
            recipe = Recipe.parse(variant.recipe());
        } catch (KalmiaException mistake) {
            throw mistake("components", String.valueOf(mistake.getMessage()));
        }
        for (Map.Entry<String, Declared> entry : variant.parameters().entrySet()) {
            String parameter = entry.getKey();
            Declared declared = entry.getValue();
            try {
                recipe = declared.isGiven()
                        ? recipe.with(parameter, declared.value())
                        : recipe.with(declared.narrow(find(recipe, parameter)));
            } catch (KalmiaException mistake) {
                throw contents.places()
                        .getOrDefault(parameter, place("parameters"))
                        .mistake(String.valueOf(mistake.getMessage()));
            }
        }
        return recipe;
    }

    private static Parameter find(Recipe recipe, String name) {
        for (Parameter parameter : recipe.parameters()) {
            if (parameter.name().equals(name)) {
                return parameter;
            }
        }
        return Parameter.named(name); // the recipe refuses it, and lists those that it has
    }

    /** Returns the matrices as a function of the parameters that a variant leaves to be fitted. */
    public ParametricModel family(Variant variant, List<String> observations, List<String> angles) {
        return new MatrixFamily(matrices().orElseThrow(), variant, observations, angles);
    }

    /** Returns the matrices at some allowed values of the parameters, for the model's names and shape. */
    public Model sample(List<String> observations, List<String> angles) {
        try {
            return new MatrixFamily(matrices().orElseThrow(), general(), observations, angles).sample();
        } catch (ModelException mistake) {
            throw placed(mistake);
        }
    }

    /** Returns the one model that is described, or refuses if parameters are left to be fitted. */
    public Model model() {
        return fixed(null);
    }

    /** Returns the model of one series: a key's, a column's, or both. */
    public Model model(@Nullable String key, @Nullable String column) {
        List<String> observations = setting(Setting.OBSERVATIONS);
        if (column != null && !isRecipe()) {
            throw mistake("observations", "matrices model all their columns together; give null for the column");
        }
        if (column != null && !observations.isEmpty() && !observations.contains(column)) {
            throw mistake("observations", "there is no column " + column + "; choose from " + observations);
        }
        return fixed(null, key, column == null ? observations : List.of(column));
    }

    /** Returns {@link #model()} for work on which the prior has no bearing, so that it may be left out. */
    public Model modelForDesign() {
        return fixed(Prior.diffuse());
    }

    private Model fixed(@Nullable Prior standIn) {
        return fixed(standIn, null, setting(Setting.OBSERVATIONS));
    }

    private Model fixed(@Nullable Prior standIn, @Nullable String key, List<String> observations) {
        List<String> others = new ArrayList<>(setting(Setting.OBSERVATIONS));
        others.removeAll(observations);
        String[] angles = setting(Setting.ANGLES).stream()
                .filter(name -> !others.contains(name))
                .toArray(String[]::new);
        Variant variant = variant(key, isRecipe() && observations.size() == 1 ? observations.get(0) : null);
        try {
            if (isRecipe()) {
                Recipe recipe = recipe(variant);
                requireFitted(recipe.parameters(), "");
                recipe = observations.isEmpty() ? recipe : recipe.observing(observations.toArray(new String[0]));
                recipe = variant.isContinuous() && !recipe.isContinuous() ? recipe.continuous(1) : recipe;
                if (recipe.isMotion() && !recipe.components().stream().allMatch(Recipe::isMotion)) {
                    // Time is in the motion's unit, and the other parts still count their periods in steps.
                    for (String step : setting(Setting.TIME_STEP)) {
                        recipe = recipe.continuous(Step.parse(step).length());
                    }
                }
                Model model = recipe.withAngles(angles).at();
                return variant.ensemble().isEmpty()
                        ? model
                        : Estimators.average(
                                Member.of(recipe, Map.of(), Transform.NONE),
                                model.observationNames().get(0),
                                variant.ensemble().get());
            }
            ModelTemplate matrices = matrices().orElseThrow();
            requireFitted(unfitted(variant), "");
            return matrices.model(
                    variant.values(),
                    builder ->
                            (matrices.hasPrior() || standIn == null ? builder : builder.prior(standIn)).angles(angles));
        } catch (ModelException mistake) {
            throw placed(mistake);
        }
    }

    /** Returns the parameters that a variant leaves to be fitted. */
    public List<Parameter> unfitted(Variant variant) {
        return (isRecipe() ? recipe(variant) : family(variant, List.of(), List.of())).parameters();
    }

    /** Returns the columns that any of the recipes reads. */
    public Set<String> recipeInputs() {
        Set<String> inputs = new LinkedHashSet<>(recipe(general()).inputNames());
        for (Map.Entry<SeriesName, Variant> entry : series().entrySet()) {
            if (entry.getKey().key() == null) {
                inputs.addAll(recipe(entry.getValue()).inputNames());
            }
        }
        return inputs;
    }

    /** Refuses parameters that have no value. The reason, if not empty, says why they cannot be fitted now. */
    public void requireFitted(List<Parameter> unfitted, String reason) {
        if (unfitted.isEmpty()) {
            return;
        }
        List<String> names = new ArrayList<>();
        for (Parameter parameter : unfitted) {
            names.add(parameter.name());
        }
        throw mistake(
                isRecipe() ? "components" : "parameters",
                String.join(", ", names) + (names.size() == 1 ? " has" : " have") + " no value"
                        + (reason.isEmpty() ? "" : ", and " + reason) + "; run kalmia fit DATA --model "
                        + (contents.root() == null ? general().recipe() : name)
                        + " --output fitted.yaml, and use that file");
    }

    /** Returns a model's mistake with its place in the file. */
    public KalmiaException placed(ModelException mistake) {
        ModelTemplate matrices = contents.matrices();
        KalmiaException inFormula = matrices == null ? null : matrices.placed(mistake);
        return inFormula != null ? inFormula : mistake(mistake.key(), String.valueOf(mistake.getMessage()));
    }

    /** Returns a mistake at the line of a key. */
    public KalmiaException mistake(String key, String problem) {
        Node root = contents.root();
        return root == null || !root.entries.containsKey(key)
                ? new KalmiaException(name + ": " + problem)
                : place(key).mistake(problem);
    }

    private Node place(String key) {
        Node root = contents.root();
        return root == null ? new Node(Node.Kind.SCALAR, "", name, 1) : root.placeOf(key);
    }
}
