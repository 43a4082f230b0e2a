package dev.kalmia.internal.recipe;

import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which models came from a recipe whose variances are all 0. That is what a fit makes of a constant series,
 * and is no promise that it will stay constant, as the same matrices typed by a user would be. A model is a plain value
 * that does not know its origin, so the few such ones are kept here, by identity and only for as long as they live.
 */
public final class NoiselessModels {
    private static final Set<Entry> MODELS = ConcurrentHashMap.newKeySet();
    private static final ReferenceQueue<Model> GONE = new ReferenceQueue<>();

    private static final class Entry extends WeakReference<Model> {
        private final int hash;

        Entry(Model model) {
            super(model, GONE);
            hash = System.identityHashCode(model);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Entry that && !refersTo(null) && refersTo(that.get()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private NoiselessModels() {}

    /** Takes a recipe's model, and returns it. */
    public static Model note(Model model) {
        Coefficient process = model.isContinuous() ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE;
        if (isZero(model, Coefficient.OBSERVATION_COVARIANCE) && isZero(model, process)) {
            for (Reference<?> gone = GONE.poll(); gone != null; gone = GONE.poll()) {
                MODELS.remove(gone);
            }
            MODELS.add(new Entry(model));
        }
        return model;
    }

    private static boolean isZero(Model model, Coefficient noise) {
        return !model.varies(noise) && Matrices.isZero(model.matrix(noise));
    }

    public static boolean contains(Model model) {
        return !MODELS.isEmpty() && MODELS.contains(new Entry(model));
    }
}
