package dev.kalmia.cli.internal.data;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All that a command was given: its arguments, its model and its open data. */
public final class Input implements AutoCloseable {
    private final Arguments arguments;
    private final Console console;
    private final Optional<ModelSpec> spec;
    private final Source source;
    private final List<Table> tables = new ArrayList<>();

    private Input(Arguments arguments, Console console, Optional<ModelSpec> spec) {
        this.arguments = arguments;
        this.console = console;
        this.spec = spec;
        ReadOptions options = Settings.reading(arguments).withRemarks(console::remark);
        if (!arguments.data().equals("-")) {
            source = Source.file(Path.of(arguments.data()));
        } else if (arguments.command().equals("filter") || arguments.has(Option.LAG)) {
            source = Source.live(console.in(), "standard input");
        } else {
            source = Source.spooled(console.in(), "standard input");
        }
        try {
            tables.add(Table.open(source, options));
        } catch (RuntimeException problem) {
            source.close();
            throw problem;
        }
    }

    public static Input open(Arguments arguments, Console console) {
        Optional<ModelSpec> spec = Settings.readModel(arguments);
        // A stream may be slow to start, so what can be refused without it is refused first.
        Optional<String> reason = whyNotFit(arguments);
        if (reason.isPresent() && spec.isEmpty()) {
            throw new KalmiaException("there is no --model, and " + reason.get()
                    + "; run kalmia fit DATA --output fitted.yaml on a sample, and add --model fitted.yaml");
        }
        if (reason.isPresent() && spec.get().series().isEmpty()) {
            spec.get().requireFitted(spec.get().unfitted(spec.get().general()), reason.get());
        }
        return new Input(arguments, console, spec);
    }

    /** Returns the reason why this run may not fit parameters, if there is one. */
    public static Optional<String> whyNotFit(Arguments arguments) {
        if (arguments.has(Option.STATE) || arguments.has(Option.LAG)) {
            return Optional.of("nothing is fitted with " + (arguments.has(Option.LAG) ? "--lag" : "--state"));
        }
        return arguments.data().equals("-") && !arguments.command().equals("fit")
                ? Optional.of("nothing is fitted on standard input")
                : Optional.empty();
    }

    public Arguments arguments() {
        return arguments;
    }

    public Console console() {
        return console;
    }

    public Optional<ModelSpec> spec() {
        return spec;
    }

    public Source source() {
        return source;
    }

    /** Returns the table as it was first opened. */
    public Table table() {
        return tables.get(0);
    }

    /** Opens the data again from its start, without repeating any remark. It must not be live. */
    public Table reopen() {
        Table table = Table.open(source, Settings.reading(arguments).withRemarks(remark -> {}));
        tables.add(table);
        return table;
    }

    /** Returns a mistake in the data's row at a line. */
    public KalmiaException mistake(long line, String problem, Exception cause) {
        return new KalmiaException(table().name() + ", line " + line + ": " + problem, cause);
    }

    @Override
    public void close() {
        for (Table table : tables) {
            table.close();
        }
        source.close();
    }
}
