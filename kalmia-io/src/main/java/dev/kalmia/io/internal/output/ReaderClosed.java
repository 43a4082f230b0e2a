package dev.kalmia.io.internal.output;

import java.io.IOException;

/** The program that read our output has gone, as {@code head} does. That is no mistake, and needs no message. */
public final class ReaderClosed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ReaderClosed(IOException cause) {
        super(cause);
    }
}
