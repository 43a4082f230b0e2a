package dev.kalmia.cli.internal.data;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.job.Extra;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.roles.KeyFinder;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.io.internal.roles.TrackColumns;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a command was given: its job, its console and its open data. */
public final class Input implements AutoCloseable {
    private final Job job;
    private final Console console;

    private final Source source;
    private final Settings settings;
    private final Roles roles;
    private final List<Table> tables = new ArrayList<>();

    private Input(Job job, Console console) {
        this.job = job;
        this.console = console;
        ReadOptions options = reading().withRemarks(console::remark);
        if (!job.data().equals("-")) {
            source = Source.file(Path.of(job.data()));
        } else if (job.streams()) {
            source = Source.live(console.in(), "standard input");
        } else {
            source = Source.spooled(console.in(), "standard input");
        }
        try {
            tables.add(Table.open(source, options));
            // The parts of a resumed run must agree on their key, so none is guessed from one of them.
            Settings given = job.settings().beside(tables.get(0));
            settings = job.resumes() ? given : KeyFinder.withKey(given, tables.get(0), console::remark);
            roles = new Roles(settings, tables.get(0));
            refuseWhatDoesNotSuit(job, roles);
        } catch (RuntimeException problem) {
            tables.forEach(Table::close);
            source.close();
            throw problem;
        }
        if (roles.isTrack()) {
            Cautions.ofTrack(console, roles, job.settings().spec().isEmpty());
        }
    }

    private ReadOptions reading() {
        return job.resumes()
                ? job.settings().reading().asPart()
                : job.settings().reading();
    }

    private static void refuseWhatDoesNotSuit(Job job, Roles roles) {
        String format = job.writesGeoJson() ? "GeoJSON" : "GPX";
        if (job.writesTracks() && !roles.isTrack()) {
            throw new KalmiaException(
                    format + " holds only tracks; name --lat COL and --lon COL, or write to a .csv file");
        }
        if (job.writesTracks() && job.task() == Job.Task.FIT) {
            throw new KalmiaException("fit writes a model file, not " + format + "; name one such as fitted.yaml");
        }
        if (roles.isTrack() && (job.steady() || job.inputs().isPresent())) {
            throw TrackColumns.doesNotApply(job.steady() ? "--steady" : "--inputs");
        }
        if (roles.isTrack() && !Set.of(Extra.INNOVATIONS).containsAll(job.extras())) {
            throw new KalmiaException("a track's states lie on a plane of its own, so --with can add only innovations");
        }
    }

    public static Input open(Job job, Console console) {
        Optional<ModelSpec> spec = job.settings().spec();
        // A stream may be slow to start, so what can be refused without it is refused first.
        Optional<String> reason = job.whyNotFit();
        if (reason.isPresent() && spec.isEmpty()) {
            throw new KalmiaException("there is no --model, and " + reason.get()
                    + "; run kalmia fit DATA --output fitted.yaml on a sample, and add --model fitted.yaml");
        }
        if (reason.isPresent() && spec.get().series().isEmpty() && job.cutoff().isEmpty()) {
            spec.get().requireFitted(spec.get().unfitted(spec.get().general()), reason.get());
        }
        return new Input(job, console);
    }

    public Job job() {
        return job;
    }

    /** Returns the columns of the table as it was first opened. */
    public Roles roles() {
        return roles;
    }

    public Console console() {
        return console;
    }

    public Optional<ModelSpec> spec() {
        return settings.spec();
    }

    public Source source() {
        return source;
    }

    /** Returns the table as it was first opened. */
    public Table table() {
        return tables.get(0);
    }

    /** Opens the data again from its start, without repeating any remark. It must not be live. */
    public Roles reopen() {
        Table table = Table.open(source, reading().withRemarks(remark -> {}));
        tables.add(table);
        return new Roles(settings, table);
    }

    /** Returns a mistake in the data's row at a line. */
    public KalmiaException mistake(long line, String problem, @Nullable Exception cause) {
        String message = table().name() + ", line " + line + ": " + problem;
        return cause == null ? new KalmiaException(message) : new KalmiaException(message, cause);
    }

    @Override
    public void close() {
        for (Table table : tables) {
            table.close();
        }
        source.close();
    }
}
