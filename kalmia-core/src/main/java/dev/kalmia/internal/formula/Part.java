package dev.kalmia.internal.formula;

import org.jspecify.annotations.Nullable;

/** One vector or matrix of a model, flat, as terms. Immutable once its {@link Equations} are. */
public final class Part {
    public final String key;
    public final int[] roots;

    /** Each value's formula, or null where it comes from a matrix. */
    final @Nullable Formula[] sources;

    Part(String key, int size) {
        this.key = key;
        roots = new int[size];
        sources = new Formula[size];
    }

    /** Names a value for a message, with its formula if it has one. */
    public String describe(int index) {
        Formula source = sources[index];
        return source == null ? key : source.toString();
    }
}
