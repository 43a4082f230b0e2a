package dev.kalmia.flink.internal.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.flink.KeyEstimate;
import dev.kalmia.flink.KeyPosition;
import dev.kalmia.flink.Rejection;
import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.internal.road.KeyFilter;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SerializersTest {
    private static final KeyStateSerializer STATES = new KeyStateSerializer("a layout");

    @ParameterizedTest
    @CsvSource({"0, 1", "15, 1", "16, 2", "2047, 2", "2048, 3"})
    void aKeysStateComesBackWithEachOfItsParts(int length, int header) throws IOException {
        for (int parts = 0; parts < 8; parts++) {
            KeyState state = state(length, parts);
            int size = header + length + 8 * (parts & 1) + 25 * (parts >> 1 & 1) + 8 * (parts >> 2);
            assertThat(bytes(STATES, state)).hasSize(size);
            assertThat(roundTrip(STATES, state)).usingRecursiveComparison().isEqualTo(state);
        }
    }

    private static KeyState state(int length, int parts) {
        KeyState state = new KeyState();
        state.filter = new byte[length];
        new Random(length).nextBytes(state.filter);
        state.alarm = (parts & 1) == 0 ? KeyState.NEVER : -5;
        if ((parts & 2) != 0) {
            state.waiting.offer(9, new double[] {1.5, Double.NaN});
        }
        state.overflowUntil = (parts & 4) == 0 ? KeyState.NEVER : 11;
        return state;
    }

    @Test
    void aCopyOfAKeysStateIsDeep() {
        KeyState state = state(2, 7);
        List<KeyState> copies = List.of(STATES.copy(state), STATES.copy(state, STATES.createInstance()));
        Arrays.fill(state.filter, (byte) 0);
        state.waiting.take(9, new double[2]);
        state.waiting.offer(10, new double[2]);

        assertThat(copies)
                .allSatisfy(copy -> assertThat(copy).usingRecursiveComparison().isEqualTo(state(2, 7)));
    }

    @Test
    void aSnapshotFromALaterReleaseIsRefused() {
        assertThatThrownBy(() -> new KeyStateSnapshot().readSnapshot(2, new DataInputDeserializer(), null))
                .hasMessageContaining("its state in format 2");
        DataInputDeserializer laterFilters = new DataInputDeserializer(new byte[] {0, 0, 0, KeyFilter.FORMAT + 1});
        assertThatThrownBy(() -> new KeyStateSnapshot().readSnapshot(1, laterFilters, null))
                .hasMessageContaining("its filters in format " + (KeyFilter.FORMAT + 1));
    }

    @Test
    void theLayoutChangesWithWhatAKeyStoresAndWithNothingElse() {
        Model model = Model.randomWalk(1, 1).toBuilder()
                .prior(Prior.atFirstObservation(0, 1))
                .build();
        String layout = FilterSpec.of(model).estimator().layout();

        assertThat(layoutOf(model.toBuilder()
                        .transition(0.5)
                        .processCovariance(0)
                        .observationCovariance(9)
                        .prior(Prior.atFirstObservation(3, 4))))
                .isEqualTo(layout);
        assertThat(List.of(
                        layout,
                        layoutOf(model.toBuilder().states("other")),
                        layoutOf(model.toBuilder().observations("other")),
                        layoutOf(model.toBuilder().crossCovariance(0.5)),
                        layoutOf(model.toBuilder().prior(Prior.diffuse()))))
                .doesNotHaveDuplicates();
    }

    private static String layoutOf(Model.Builder model) {
        return FilterSpec.of(model.build()).estimator().layout();
    }

    /** Users' own operators may hold these in savepoints. */
    @Test
    void theRecordsKeepTheirVersion1Bytes() throws IOException {
        Reading reading = Reading.of("k", 3, 2).withInputs(1);
        String readingBytes = "026b" + "0000000000000003" + "01" + "4000000000000000" + "01" + "3ff0000000000000";
        String zero = "0000000000000000";
        String two = "4000000000000000";
        KalmanFilter known = KalmanFilter.of(ModelFile.parse(
                "{transition: 1, process_covariance: 1, observation: 1, observation_covariance: 1,"
                        + " prior: {at: first_observation, mean: 2, covariance: 0}}",
                "model"));

        assertBytes(Rejection.class, new Rejection(reading, Verdict.LATE, "x"), readingBytes + "03" + "0278");
        assertBytes(
                KeyPosition.class,
                new KeyPosition(reading, Verdict.RESTARTED, 2, 0, 0, 2, 0),
                readingBytes + "02" + two + zero + zero + two + zero);
        assertBytes(
                KeyEstimate.class,
                new KeyEstimate(reading, Verdict.OUTLIER, known, known),
                readingBytes + "01" + ("01" + two + zero).repeat(2));
    }

    private static <T> void assertBytes(Class<T> type, T value, String hex) throws IOException {
        TypeSerializer<T> serializer = TypeInformation.of(type).createSerializer(new SerializerConfigImpl());
        assertThat(HexFormat.of().formatHex(bytes(serializer, value))).isEqualTo(hex);
        assertThat(HexFormat.of().formatHex(bytes(serializer, roundTrip(serializer, value))))
                .isEqualTo(hex);
    }

    private static <T> byte[] bytes(TypeSerializer<T> serializer, T value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(16);
        serializer.serialize(value, out);
        return out.getCopyOfBuffer();
    }

    /** Goes the way of a restore: the snapshot, a copy of the bytes, and the serializer that the snapshot restores. */
    private static <T> T roundTrip(TypeSerializer<T> serializer, T value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(16);
        TypeSerializerSnapshot.writeVersionedSnapshot(out, serializer.snapshotConfiguration());
        serializer.copy(new DataInputDeserializer(bytes(serializer, value)), out);
        DataInputDeserializer in = new DataInputDeserializer(out.getCopyOfBuffer());
        TypeSerializerSnapshot<T> saved =
                TypeSerializerSnapshot.readVersionedSnapshot(in, SerializersTest.class.getClassLoader());

        assertThat(serializer
                        .snapshotConfiguration()
                        .resolveSchemaCompatibility(saved)
                        .isCompatibleAsIs())
                .isTrue();
        assertThat(saved.restoreSerializer()).isEqualTo(serializer);
        T restored = saved.restoreSerializer().deserialize(serializer.createInstance(), in);
        assertThat(in.available()).isZero();
        return restored;
    }
}
