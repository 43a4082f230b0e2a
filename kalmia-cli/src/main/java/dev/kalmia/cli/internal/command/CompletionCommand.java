package dev.kalmia.cli.internal.command;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.io.internal.output.Output;
import java.util.List;

/** {@code kalmia completion}. */
final class CompletionCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "completion",
                "Prints a script that makes bash or zsh complete commands and options.",
                false,
                List.of(),
                List.of("source <(kalmia completion)"));
    }

    @Override
    public void run(Arguments arguments, Console console) {
        Output.standard(console.out()).write(Help.completion(Commands.usages()));
    }
}
