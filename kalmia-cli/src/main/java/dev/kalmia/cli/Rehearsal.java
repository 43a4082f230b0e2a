package dev.kalmia.cli;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.command.Dispatcher;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** Runs the usual commands once, so that the launcher learns which classes to put in its start-up archive. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of examples, and one to write in. */
    public static void main(String[] args) {
        String nile = args[0] + "/nile.csv";
        String model = args[0] + "/nile.yaml";
        String scratch = args[1] + "/rehearsal";
        Console console = new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, true);
        for (List<String> words : List.of(
                List.of("filter", nile, "--model", model, "--with", "innovations", "--output", scratch + ".csv"),
                List.of("smooth", nile, "--summary", scratch + ".json", "--report", scratch + ".html"),
                List.of("forecast", args[0] + "/co2.csv", "--model", "level", "--steps", "3"),
                List.of("filter", nile, "--model", "level", "--gate", "0.99"),
                List.of("fit", nile, "--model", "arima:1,0,1"),
                List.of("steady", "--model", model),
                List.of("filter", "--help"))) {
            Dispatcher.run(words, console);
        }
    }
}
