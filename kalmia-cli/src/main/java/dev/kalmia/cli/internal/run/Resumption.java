package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.internal.track.SavedState;
import dev.kalmia.io.internal.modelfile.SeriesName;
import dev.kalmia.io.internal.output.Output;
import dev.kalmia.io.internal.state.StateFiles;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.track.Gate;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Carries a stream's filters from one run to the next in {@code --state}. A key's bytes are its last time, then each
 * channel's filter after its length.
 */
final class Resumption {
    private static final int TIME_BYTES = 2 * Long.BYTES;

    private final Job job;
    private final Filters filters;
    private final Path path;
    private final Map<String, String> identity = new LinkedHashMap<>();

    Resumption(Job job, Filters filters) {
        this.job = job;
        this.filters = filters;
        path = job.arguments().path(Option.STATE).orElseThrow();
        // A folder that cannot be written must show now, not after a day of rows.
        Output.file(path).close();
        Gate gate = Settings.gate(job.arguments());
        TimeColumn time = job.roles().time().orElse(null);
        identity.put(SavedState.WRITER, job.arguments().has(Option.STEADY) ? "filter --steady" : "filter");
        identity.put("--key", job.roles().key() < 0 ? "none" : "given");
        identity.put("--time", time == null ? "none" : time.isDate() ? "dates" : "numbers");
        identity.put("--transform", job.arguments().text(Option.TRANSFORM).orElse("none"));
        identity.put("--gate", gate.isOn() ? SavedState.exact(gate.probability()) : "off");
        identity.put("--value", job.roles().observations().toString());
        for (Plans plans : job.channels()) {
            describe(plans, job.channels().size() == 1 ? "" : plans.channel().column() + "'s ");
        }
    }

    private void describe(Plans plans, String owner) {
        plans.channel()
                .clock()
                .axis()
                .ifPresent(axis -> identity.put("--step", axis.step().toString()));
        for (Map.Entry<String, String> part :
                SavedState.describe(plans.of(null).model()).entrySet()) {
            identity.put(owner + part.getKey(), part.getValue());
        }
        for (SeriesName name : plans.spec().series().keySet()) {
            if (name.key() != null) {
                for (Map.Entry<String, Double> value :
                        plans.of(name.key()).parameters().entrySet()) {
                    identity.put(owner + value.getKey() + " of key " + name.key(), SavedState.exact(value.getValue()));
                }
            }
        }
    }

    /** Adds the saved keys to the filters, and returns the newest time that they have seen. */
    Optional<Time> restore() {
        SavedState state = StateFiles.read(path, identity).orElse(null);
        if (state == null) {
            return Optional.empty();
        }
        for (Map.Entry<String, byte[]> entry : state.keys().entrySet()) {
            KeyState key = filters.add(job.roles().key() < 0 ? null : entry.getKey());
            try {
                unpack(ByteBuffer.wrap(entry.getValue()), key);
            } catch (RuntimeException cause) {
                throw new KalmiaException(
                        path + ": " + SavedState.damaged(cause).getMessage(), cause);
            }
        }
        return state.extra().length < TIME_BYTES ? Optional.empty() : Optional.of(time(ByteBuffer.wrap(state.extra())));
    }

    private static void unpack(ByteBuffer bytes, KeyState key) {
        key.time = time(bytes);
        for (Lane lane : key.lanes) {
            byte[] saved = new byte[Math.min(bytes.getInt(), bytes.remaining())];
            bytes.get(saved);
            lane.saved = saved;
            lane.stepper(); // bytes that do not load are refused before any row is answered
        }
    }

    void save(@Nullable Time newest) {
        Map<String, byte[]> keys = new LinkedHashMap<>();
        for (int index = 0; index < filters.keyCount(); index++) {
            KeyState key = filters.key(index);
            if (key.time != null) {
                keys.put(filters.name(index), pack(key.time, key.lanes));
            }
        }
        StateFiles.write(path, new SavedState(identity, keys, newest == null ? new byte[0] : pack(newest)));
    }

    private static byte[] pack(Time time, Lane... lanes) {
        byte[][] states = new byte[lanes.length][];
        int size = TIME_BYTES;
        for (int c = 0; c < lanes.length; c++) {
            states[c] = lanes[c].save();
            size += Integer.BYTES + states[c].length;
        }
        ByteBuffer bytes = ByteBuffer.allocate(size).putLong(time.whole()).putLong(time.attos());
        for (byte[] state : states) {
            bytes.putInt(state.length).put(state);
        }
        return bytes.array();
    }

    private static Time time(ByteBuffer bytes) {
        return Time.of(bytes.getLong(), bytes.getLong());
    }
}
