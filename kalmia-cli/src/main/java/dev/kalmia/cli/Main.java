package dev.kalmia.cli;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.command.Dispatcher;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.List;

/** The kalmia command. */
public final class Main {
    private Main() {}

    /** Runs one command and exits: with 0, with 2 after a user's mistake, or with 1 after a fault of Kalmia's own. */
    public static void main(String[] args) {
        // Java 17 cannot tell whether standard error alone is a terminal, so the launcher says.
        boolean terminal = Boolean.getBoolean("kalmia.terminal");
        Console console = new Console(
                new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out), System.err, terminal);
        System.exit(Dispatcher.run(List.of(args), console));
    }
}
