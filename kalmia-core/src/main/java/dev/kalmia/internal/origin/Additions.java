package dev.kalmia.internal.origin;

import dev.kalmia.model.Model;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reaches a model's addition without a public method. */
public abstract class Additions {
    private static @Nullable Additions models;

    /** Is called once, as the class of models is initialised. */
    public static void reachThrough(Additions access) {
        models = access;
    }

    public static Additions ofModels() {
        return Objects.requireNonNull(models);
    }

    public abstract @Nullable Addition of(Model model);

    /** Returns the addition's rest with the addition, under these names for the states. */
    public abstract Model with(Addition addition, List<String> states);
}
