package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Model;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.Parameter;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a file states in place of a recipe, which makes a model once its parameters have values. Immutable. */
public abstract class ModelTemplate {
    ModelTemplate() {}

    /** Takes what is to be added to the file's own parts. */
    abstract Model model(Map<String, Double> values, UnaryOperator<Model.Builder> completion);

    abstract boolean mentions(String parameter);

    abstract boolean isVariance(String parameter);

    abstract boolean hasFormulas();

    abstract boolean hasPrior();

    /** Returns a parameter that is to be fitted, with the bounds that its place and its declaration give. */
    Parameter unknown(String name, Declared declared) {
        return declared.narrow(isVariance(name) ? Parameter.variance(name) : Parameter.named(name));
    }

    /** Returns a mistake with its place, or null if that is just the line of its key. */
    abstract @Nullable KalmiaException placed(ModelException mistake);

    /** Writes it as it was read, with the parameters' names in their places. */
    public abstract void write(ModelText text);
}
