package dev.kalmia.cli.internal.call;

import java.io.IOException;

/** One of Kalmia's commands. A user's mistake leaves it as a {@link dev.kalmia.KalmiaException}. */
public interface Command {
    Usage usage();

    void run(Arguments arguments, Console console) throws IOException;
}
