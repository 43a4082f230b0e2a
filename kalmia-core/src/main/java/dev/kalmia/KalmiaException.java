package dev.kalmia;

/** A mistake in a model, in data or in a call. The message names the place and the cure, and is fit to show a user. */
public class KalmiaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Reports a mistake. */
    public KalmiaException(String message) {
        super(message);
    }

    /** Reports a mistake that another exception revealed. */
    public KalmiaException(String message, Throwable cause) {
        super(message, cause);
    }
}
