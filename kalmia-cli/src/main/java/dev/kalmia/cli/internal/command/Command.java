package dev.kalmia.cli.internal.command;

import dev.kalmia.cli.internal.call.Console;
import java.io.IOException;

/** One of Kalmia's commands. A user's mistake leaves it as a {@link dev.kalmia.KalmiaException}. */
interface Command {
    Usage usage();

    void run(Arguments arguments, Console console) throws IOException;
}
