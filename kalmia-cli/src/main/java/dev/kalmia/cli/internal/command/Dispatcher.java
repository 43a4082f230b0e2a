package dev.kalmia.cli.internal.command;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.io.internal.output.ReaderClosed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;

/** Runs a command line, and turns whatever goes wrong into one message and an exit status. */
public final class Dispatcher {
    private static final int MISTAKE = 2;
    private static final int FAULT = 1;

    private Dispatcher() {}

    /** Returns the exit status. */
    public static int run(List<String> words, Console console) {
        try {
            dispatch(words, console);
            return 0;
        } catch (ReaderClosed gone) {
            return 0; // the reader has all that it wants, as with head
        } catch (KalmiaException | InvalidPathException mistake) {
            console.remark(String.valueOf(mistake.getMessage()));
        } catch (IOException problem) {
            return report(problem, console);
        } catch (UncheckedIOException problem) {
            return report(Objects.requireNonNull(problem.getCause()), console);
        } catch (OutOfMemoryError full) {
            console.remark("this needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB that Java may use; allow more, as in JAVA_OPTS=-Xmx8g, or stream with filter or smooth"
                    + " --lag N and a fitted model");
        } catch (RuntimeException | StackOverflowError fault) {
            StackTraceElement[] trace = fault.getStackTrace();
            console.remark("a fault in Kalmia itself, not in your data; please report it: " + fault
                    + (trace.length == 0 ? "" : " in " + trace[0]));
            return FAULT;
        }
        return MISTAKE;
    }

    private static void dispatch(List<String> words, Console console) throws IOException {
        if (words.isEmpty()) {
            throw new KalmiaException(
                    "give a command\n" + Help.overview(Commands.usages()).stripTrailing());
        }
        List<String> rest = words.subList(1, words.size());
        switch (words.get(0)) {
            case "--version", "-V" -> {
                String version = Dispatcher.class.getPackage().getImplementationVersion();
                print("kalmia " + Objects.requireNonNullElse(version, "(not packaged)") + "\n", console);
            }
            case "--help", "-h", "help" ->
                print(
                        rest.isEmpty()
                                ? Help.overview(Commands.usages())
                                : Help.of(Commands.named(rest.get(0)).usage()),
                        console);
            default -> {
                Command command = Commands.named(words.get(0));
                if (rest.contains("--help") || rest.contains("-h")) {
                    print(Help.of(command.usage()), console);
                } else {
                    command.run(Arguments.parse(command.usage(), rest), console);
                }
            }
        }
    }

    private static void print(String text, Console console) {
        Output.standard(console.out()).write(text);
    }

    private static int report(IOException problem, Console console) {
        String message = String.valueOf(problem.getMessage());
        if (problem instanceof NoSuchFileException) {
            message += ": there is no such file or folder";
        } else if (problem instanceof AccessDeniedException) {
            message += ": permission denied";
        }
        console.remark(message);
        return MISTAKE;
    }
}
