package dev.kalmia.flink.internal.types;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * Writes twice the length of a key's bytes, plus one if an alarm follows them. What the bytes stand for is said once,
 * in the snapshot.
 */
public final class KeyStateSerializer extends TypeSerializer<KeyState> {
    private static final long serialVersionUID = 1L;

    private final String layout;

    public KeyStateSerializer(String layout) {
        this.layout = layout;
    }

    @Override
    public void serialize(KeyState state, DataOutputView out) throws IOException {
        boolean hasAlarm = state.alarm != KeyState.NO_ALARM;
        Counts.write(2 * state.filter.length + (hasAlarm ? 1 : 0), out);
        out.write(state.filter);
        if (hasAlarm) {
            out.writeLong(state.alarm);
        }
    }

    @Override
    public KeyState deserialize(DataInputView in) throws IOException {
        int header = Counts.read(in);
        byte[] filter = new byte[header / 2];
        in.readFully(filter);
        return new KeyState(filter, header % 2 == 1 ? in.readLong() : KeyState.NO_ALARM);
    }

    @Override
    public KeyState deserialize(KeyState reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    @Override
    public KeyState copy(KeyState from) {
        return new KeyState(from.filter.clone(), from.alarm);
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
        return new KeyState(new byte[0], KeyState.NO_ALARM);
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
