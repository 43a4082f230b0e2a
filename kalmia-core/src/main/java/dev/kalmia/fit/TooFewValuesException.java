package dev.kalmia.fit;

import dev.kalmia.KalmiaException;

/** The data have too few values to fit the model to. Parameters borrowed from similar series may serve instead. */
public final class TooFewValuesException extends KalmiaException {
    private static final long serialVersionUID = 1L;

    TooFewValuesException(String message) {
        super(message);
    }
}
