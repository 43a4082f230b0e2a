package dev.kalmia.flink.internal.types;

import dev.kalmia.filter.Estimate;
import dev.kalmia.track.Reading;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInfoFactory;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.java.typeutils.TypeExtractor;
import org.jspecify.annotations.Nullable;

/** Tells Flink how to carry one of the records that have a {@link Codec}, so that none goes through Kryo. */
public final class RecordType<T> extends TypeInformation<T> {
    private static final long serialVersionUID = 1L;

    private final Class<T> type;

    public RecordType(Class<T> type) {
        this.type = type;
    }

    /** Named by the records' annotations, so that Flink finds the type in a user's own functions. */
    public static final class Factory extends TypeInfoFactory<Object> {
        @Override
        @SuppressWarnings("unchecked") // the annotated records are not generic
        public TypeInformation<Object> createTypeInfo(Type type, Map<String, TypeInformation<?>> parameters) {
            return new RecordType<>((Class<Object>) type);
        }
    }

    /** Lets Flink find the core's types that the records hold, which can have no annotation of Flink's. */
    public static synchronized void registerCoreTypes() {
        for (Class<?> type : List.of(Estimate.class, Reading.class)) {
            if (TypeExtractor.getTypeInfoFactory(type) == null) {
                TypeExtractor.registerFactory(type, Factory.class);
            }
        }
    }

    @Override
    public TypeSerializer<T> createSerializer(SerializerConfig config) {
        return new RecordSerializer<>(Codec.of(type));
    }

    @Override
    public Class<T> getTypeClass() {
        return type;
    }

    @Override
    public boolean isBasicType() {
        return false;
    }

    @Override
    public boolean isTupleType() {
        return false;
    }

    @Override
    public boolean isKeyType() {
        return false;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public int getTotalFields() {
        return 1;
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof RecordType;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RecordType<?> that && type == that.type;
    }

    @Override
    public int hashCode() {
        return type.getName().hashCode();
    }

    @Override
    public String toString() {
        return type.getSimpleName();
    }
}
