package dev.kalmia.model;

import dev.kalmia.KalmiaException;

/** A mistake in a model. */
public final class ModelException extends KalmiaException {
    private static final long serialVersionUID = 1L;

    /** The part at fault. */
    private final String key;

    /** Reports a mistake in the part that a model file calls {@code key}. */
    public ModelException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** Returns the part at fault as a model file names it, such as {@code process_covariance} or {@code prior}. */
    public String key() {
        return key;
    }
}
