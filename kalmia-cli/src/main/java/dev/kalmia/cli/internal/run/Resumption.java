package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.internal.road.Fleet;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.io.internal.modelfile.SeriesName;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.state.StateFiles;
import dev.kalmia.io.internal.state.StateLock;
import dev.kalmia.io.internal.time.Time;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries a stream's fleet from one run to the next in {@code --state}. Beside the keys it holds the newest time. */
final class Resumption implements AutoCloseable {
    private final Path path;
    private final StateLock lock;
    private final FileTimeline timeline;
    private final Map<String, String> identity = new LinkedHashMap<>();
    private @Nullable Time newest;

    /** Locks the file until the state is saved, or this is closed. */
    Resumption(Setup setup) {
        path = setup.job().destinations().state().orElseThrow();
        // A folder that cannot be written must show now, not after a day of rows.
        Output.file(path).close();
        Roles roles = setup.roles();
        timeline = FileTimeline.of(roles);
        identity.put(
                SavedState.WRITER,
                roles.isTrack()
                        ? "filter, of latitude and longitude"
                        : setup.job().steady() ? "filter --steady" : "filter");
        identity.put("--key", roles.key() < 0 ? "none" : "given");
        identity.put("--time", roles.time().isEmpty() ? "none" : roles.hasDates() ? "dates" : "numbers");
        if (!roles.isTrack()) {
            identity.put("--transform", roles.transform().name().toLowerCase(Locale.ROOT));
        }
        identity.put(
                "--gate", roles.gate().isOn() ? SavedState.exact(roles.gate().probability()) : "off");
        if (!roles.isTrack()) {
            identity.put("--value", roles.observations().toString());
        }
        for (Plans plans : setup.channels()) {
            describe(plans, setup.channels().size() == 1 ? "" : plans.channel().column() + "'s ");
        }
        lock = StateLock.take(path);
        setup.job().destinations().output().ifPresent(Output::clearDrafts);
    }

    private void describe(Plans plans, String owner) {
        plans.channel()
                .clock()
                .axis()
                .ifPresent(axis -> identity.put("--step", axis.step().toString()));
        plans.of(null).estimator().identity().forEach((name, value) -> identity.put(owner + name, value));
        for (SeriesName series : plans.spec().series().keySet()) {
            if (series.key() == null) {
                continue;
            }
            Plan plan = plans.of(series.key());
            String ofKey = " of key " + series.key();
            if (plans.channel().isTrack()) {
                plan.estimator().identity().forEach((name, value) -> identity.put(name + ofKey, value));
            } else {
                plan.parameters().forEach((name, value) -> identity.put(owner + name + ofKey, SavedState.exact(value)));
            }
        }
    }

    /**
     * Gives the fleet the saved keys, if there is a file, and returns the newest time that they have seen. A delay that
     * was measured on this file alone must not count from that.
     */
    @Nullable
    Time restore(Fleet<Time, StreamRow> fleet, boolean delayGoesOn) {
        SavedState state = StateFiles.read(path, identity).orElse(null);
        if (state == null) {
            return null;
        }
        if (state.extra().length >= (timeline.isFramed() ? 2 : 1) * Long.BYTES) {
            Packer packer = new Packer();
            packer.startReading(state.extra());
            newest = timeline.read(packer);
        }
        // A run that took no fix stored the least time of all.
        newest = state.keys().isEmpty() ? null : newest;
        try {
            fleet.restore(state.keys(), delayGoesOn ? newest : null, List.of(), new byte[0]);
        } catch (KalmiaException damage) {
            throw new KalmiaException(path + ": " + damage.getMessage(), damage);
        }
        return newest;
    }

    void save(Fleet<Time, StreamRow> fleet) {
        Time latest = fleet.newest();
        latest = latest == null || (newest != null && newest.compareTo(latest) > 0) ? newest : latest;
        Packer packer = new Packer();
        if (latest != null) {
            timeline.write(latest, packer);
        }
        StateFiles.write(path, new SavedState(identity, fleet.save(), packer.finishWriting()));
        lock.close();
    }

    @Override
    public void close() {
        lock.close();
    }
}
