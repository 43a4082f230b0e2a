package dev.kalmia.flink.internal.sql;

import dev.kalmia.KalmiaException;
import dev.kalmia.flink.internal.operator.Backlog;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.flink.internal.types.KeyStateSerializer;
import dev.kalmia.internal.road.KeyFilter;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Optional;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.StateTypeStrategy;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * The operator's state, in the SQL types that a table function may keep. There is no snapshot to say what the bytes
 * stand for, so each key's start with the filter's format in one byte and the hash of its layout in four.
 */
public final class TableState {
    private final String layout;
    private final KeyStateSerializer serializer;
    private final DataOutputSerializer out = new DataOutputSerializer(256);

    /** A key's pages. */
    public record Pages(MapView<String, double[]> map) implements Backlog.Pages {
        @Override
        public double @Nullable [] get(long time, int page) throws Exception {
            return map.get(time + "/" + page);
        }

        @Override
        public void put(long time, int page, double[] numbers) throws Exception {
            map.put(time + "/" + page, numbers);
        }

        @Override
        public void remove(long time, int page) throws Exception {
            map.remove(time + "/" + page);
        }
    }

    public TableState(String layout) {
        this.layout = layout;
        serializer = new KeyStateSerializer(layout);
    }

    /** Savepoints hold these names and types. A time-to-live of 0 keeps the session's from dropping a waiting reading. */
    @SuppressWarnings("NonApiType") // Flink asks for this class
    public static LinkedHashMap<String, StateTypeStrategy> declaration() {
        DataType numbers = DataTypes.ARRAY(DataTypes.DOUBLE().notNull().bridgedTo(double.class))
                .bridgedTo(double[].class);
        LinkedHashMap<String, StateTypeStrategy> states = new LinkedHashMap<>();
        states.put("filter", kept(DataTypes.ROW(DataTypes.FIELD("bytes", DataTypes.BYTES()))));
        states.put("pages", kept(MapView.newMapViewDataType(DataTypes.STRING(), numbers)));
        return states;
    }

    private static StateTypeStrategy kept(DataType type) {
        return StateTypeStrategy.of(call -> Optional.of(type), Duration.ZERO);
    }

    public KeyState read(Row state) throws IOException {
        byte[] bytes = (byte[]) state.getField(0);
        if (bytes == null) {
            return new KeyState();
        }
        DataInputDeserializer in = new DataInputDeserializer(bytes);
        if (in.readByte() > KeyFilter.FORMAT || in.readInt() != layout.hashCode()) {
            throw new SuppressRestartsException(new KalmiaException("the saved filters are of a later Kalmia, or do not"
                    + " have this query's " + layout + "; restore with the model that saved them, or start the filters"
                    + " afresh with another uid and --allowNonRestoredState"));
        }
        return serializer.deserialize(in);
    }

    /** Flink removes a row of nulls. */
    public void write(KeyState key, Row state) throws IOException {
        out.clear();
        out.writeByte(KeyFilter.FORMAT);
        out.writeInt(layout.hashCode());
        serializer.serialize(key, out);
        state.setField(0, key.isEmpty() ? null : out.getCopyOfBuffer());
    }
}
