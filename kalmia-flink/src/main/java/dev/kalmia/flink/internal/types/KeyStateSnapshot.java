package dev.kalmia.flink.internal.types;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.road.KeyFilter;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.types.StringValue;

/** What a savepoint says of its keys' bytes. Version 1 holds the filter's format and the layout. */
public final class KeyStateSnapshot implements TypeSerializerSnapshot<KeyState> {
    private static final int VERSION = 1;

    private String layout;

    /** Flink calls this, and then {@link #readSnapshot}. */
    public KeyStateSnapshot() {
        this("");
    }

    KeyStateSnapshot(String layout) {
        this.layout = layout;
    }

    @Override
    public int getCurrentVersion() {
        return VERSION;
    }

    @Override
    public void writeSnapshot(DataOutputView out) throws IOException {
        out.writeInt(KeyFilter.FORMAT);
        StringValue.writeString(layout, out);
    }

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader userCode) throws IOException {
        requireKnown("its state", version, VERSION);
        requireKnown("its filters", in.readInt(), KeyFilter.FORMAT);
        layout = StringValue.readString(in);
    }

    static void requireKnown(String what, int version, int known) throws IOException {
        if (version < 1 || version > known) {
            throw new IOException(
                    "the savepoint has " + what + " in format " + version + ", and this Kalmia reads up to format "
                            + known + "; run the release that wrote it, or a later one");
        }
    }

    @Override
    public TypeSerializer<KeyState> restoreSerializer() {
        return new KeyStateSerializer(layout);
    }

    /** Another layout throws, since "incompatible" can carry no reason, and Flink would retry it without end. */
    @Override
    public TypeSerializerSchemaCompatibility<KeyState> resolveSchemaCompatibility(
            TypeSerializerSnapshot<KeyState> saved) {
        if (!(saved instanceof KeyStateSnapshot old)) {
            return TypeSerializerSchemaCompatibility.incompatible();
        }
        if (!old.layout.equals(layout)) {
            throw new SuppressRestartsException(new KalmiaException("the saved filters have " + old.layout
                    + ", but this job's have " + layout + "; restore with a model of the saved layout, or start the"
                    + " filters afresh with another uid and --allowNonRestoredState"));
        }
        return TypeSerializerSchemaCompatibility.compatibleAsIs();
    }
}
