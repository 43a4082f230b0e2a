package dev.kalmia.flink.internal.types;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * Writes eight times the length of a key's filter, plus a bit for each part that follows its bytes: the alarm, the
 * waiting readings, and the overflow's time. What the bytes stand for is said once, in the snapshot.
 */
public final class KeyStateSerializer extends TypeSerializer<KeyState> {
    private static final long serialVersionUID = 1L;

    private static final int ALARM = 1;
    private static final int WAITING = 2;
    private static final int OVERFLOW = 4;

    private final String layout;

    public KeyStateSerializer(String layout) {
        this.layout = layout;
    }

    @Override
    public void serialize(KeyState state, DataOutputView out) throws IOException {
        int parts = (state.alarm == KeyState.NEVER ? 0 : ALARM)
                | (state.waiting.isEmpty() ? 0 : WAITING)
                | (state.overflowUntil == KeyState.NEVER ? 0 : OVERFLOW);
        Counts.write(8 * state.filter.length + parts, out);
        out.write(state.filter);
        if ((parts & ALARM) != 0) {
            out.writeLong(state.alarm);
        }
        if ((parts & WAITING) != 0) {
            state.waiting.write(out);
        }
        if ((parts & OVERFLOW) != 0) {
            out.writeLong(state.overflowUntil);
        }
    }

    @Override
    public KeyState deserialize(DataInputView in) throws IOException {
        int header = Counts.read(in);
        KeyState state = new KeyState();
        state.filter = new byte[header / 8];
        in.readFully(state.filter);
        if ((header & ALARM) != 0) {
            state.alarm = in.readLong();
        }
        if ((header & WAITING) != 0) {
            state.waiting.read(in);
        }
        if ((header & OVERFLOW) != 0) {
            state.overflowUntil = in.readLong();
        }
        return state;
    }

    @Override
    public KeyState deserialize(KeyState reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    @Override
    public KeyState copy(KeyState from) {
        KeyState copy = new KeyState();
        copy.filter = from.filter.clone();
        copy.alarm = from.alarm;
        copy.waiting.copyFrom(from.waiting);
        copy.overflowUntil = from.overflowUntil;
        return copy;
    }

    @Override
    public KeyState copy(KeyState from, KeyState reuse) {
        return copy(from);
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) throws IOException {
        serialize(deserialize(in), out);
    }

    @Override
    public boolean isImmutableType() {
        return false;
    }

    @Override
    public TypeSerializer<KeyState> duplicate() {
        return this;
    }

    @Override
    public KeyState createInstance() {
        return new KeyState();
    }

    @Override
    public int getLength() {
        return -1;
    }

    @Override
    public TypeSerializerSnapshot<KeyState> snapshotConfiguration() {
        return new KeyStateSnapshot(layout);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeyStateSerializer that && layout.equals(that.layout);
    }

    @Override
    public int hashCode() {
        return layout.hashCode();
    }

    @Override
    public String toString() {
        return "Kalmia's state for " + layout;
    }
}
