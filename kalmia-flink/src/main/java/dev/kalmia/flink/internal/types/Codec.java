package dev.kalmia.flink.internal.types;

import dev.kalmia.filter.Estimate;
import dev.kalmia.flink.KeyEstimate;
import dev.kalmia.flink.KeyPosition;
import dev.kalmia.flink.Rejection;
import dev.kalmia.internal.road.Estimates;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.apache.flink.types.StringValue;

/** The bytes of each record that crosses the network. Savepoints hold these names. */
enum Codec {
    READING(Reading.class),
    ESTIMATE(KeyEstimate.class),
    POSITION(KeyPosition.class),
    REJECTION(Rejection.class),
    MOMENTS(Estimate.class);

    /** The verdicts by their stored codes, which must outlive any change to the enum's order. */
    private static final List<Verdict> VERDICTS =
            List.of(Verdict.USED, Verdict.OUTLIER, Verdict.RESTARTED, Verdict.LATE, Verdict.UNUSABLE);

    private final Class<?> type;

    Codec(Class<?> type) {
        this.type = type;
    }

    static Codec of(Class<?> type) {
        for (Codec codec : values()) {
            if (codec.type == type) {
                return codec;
            }
        }
        throw new IllegalArgumentException(type + " has no codec");
    }

    void write(Object value, DataOutput out) throws IOException {
        switch (this) {
            case MOMENTS -> writeEstimate((Estimate) value, out);
            case READING -> writeReading((Reading) value, out);
            case ESTIMATE -> {
                KeyEstimate estimate = (KeyEstimate) value;
                writeJudged(estimate.reading(), estimate.verdict(), out);
                writeEstimate(estimate.state(), out);
                writeEstimate(estimate.signal(), out);
            }
            case POSITION -> {
                KeyPosition position = (KeyPosition) value;
                writeJudged(position.reading(), position.verdict(), out);
                out.writeDouble(position.latitude());
                out.writeDouble(position.longitude());
                out.writeDouble(position.positionStandardDeviation());
                out.writeDouble(position.speed());
                out.writeDouble(position.course());
            }
            case REJECTION -> {
                Rejection rejection = (Rejection) value;
                writeJudged(rejection.reading(), rejection.verdict(), out);
                StringValue.writeString(rejection.reason(), out);
            }
        }
    }

    Object read(DataInput in) throws IOException {
        return switch (this) {
            case MOMENTS -> readEstimate(in, "quantity");
            case READING -> readReading(in);
            case ESTIMATE ->
                new KeyEstimate(
                        readReading(in), readVerdict(in), readEstimate(in, "state"), readEstimate(in, "signal"));
            case POSITION ->
                new KeyPosition(
                        readReading(in),
                        readVerdict(in),
                        in.readDouble(),
                        in.readDouble(),
                        in.readDouble(),
                        in.readDouble(),
                        in.readDouble());
            case REJECTION -> new Rejection(readReading(in), readVerdict(in), StringValue.readString(in));
        };
    }

    Object blank() {
        Estimate none = Estimates.of("state", 0, new double[0]);
        Reading reading = Reading.of("", 0);
        return switch (this) {
            case MOMENTS -> none;
            case READING -> reading;
            case ESTIMATE -> new KeyEstimate(reading, Verdict.USED, none, none);
            case POSITION -> new KeyPosition(reading, Verdict.USED, 0, 0, 0, 0, 0);
            case REJECTION -> new Rejection(reading, Verdict.UNUSABLE, "");
        };
    }

    private static void writeJudged(Reading reading, Verdict verdict, DataOutput out) throws IOException {
        writeReading(reading, out);
        out.writeByte(VERDICTS.indexOf(verdict));
    }

    private static Verdict readVerdict(DataInput in) throws IOException {
        return VERDICTS.get(in.readByte());
    }

    private static void writeReading(Reading reading, DataOutput out) throws IOException {
        StringValue.writeString(reading.key(), out);
        out.writeLong(reading.time());
        Counts.write(reading.valueCount(), out);
        for (int i = 0; i < reading.valueCount(); i++) {
            out.writeDouble(reading.value(i));
        }
        Counts.write(reading.inputCount(), out);
        for (int i = 0; i < reading.inputCount(); i++) {
            out.writeDouble(reading.input(i));
        }
    }

    private static Reading readReading(DataInput in) throws IOException {
        Reading reading = Reading.of(StringValue.readString(in), in.readLong(), readNumbers(Counts.read(in), in));
        int inputs = Counts.read(in);
        return inputs == 0 ? reading : reading.withInputs(readNumbers(inputs, in));
    }

    private static double[] readNumbers(int count, DataInput in) throws IOException {
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = in.readDouble();
        }
        return numbers;
    }

    /** Writes each quantity's mean and its row of the lower triangle. An infinite variance marks it undetermined. */
    private static void writeEstimate(Estimate estimate, DataOutput out) throws IOException {
        int n = estimate.size();
        double[] numbers = Estimates.numbersOf(estimate);
        Counts.write(n, out);
        for (int i = 0; i < n; i++) {
            out.writeDouble(numbers[i]);
            for (int j = 0; j <= i; j++) {
                out.writeDouble(numbers[n + i * n + j]);
            }
        }
    }

    private static Estimate readEstimate(DataInput in, String kind) throws IOException {
        int n = Counts.read(in);
        double[] numbers = new double[n + n * n];
        for (int i = 0; i < n; i++) {
            numbers[i] = in.readDouble();
            for (int j = 0; j <= i; j++) {
                numbers[n + i * n + j] = in.readDouble();
            }
        }
        return Estimates.of(kind, n, numbers);
    }
}
