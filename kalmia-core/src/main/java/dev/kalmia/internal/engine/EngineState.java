package dev.kalmia.internal.engine;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * An engine's state as bytes, big-endian: "KLMF", the version, the model's shape in five integers, the settling run, the
 * numbers of {@link Engine#save}, and a CRC-32 of all that.
 */
public final class EngineState {
    private static final int MAGIC = 0x4B4C4D46;
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 8 * Integer.BYTES;

    private EngineState() {}

    /** States, observations, inputs, diffuse states, and whether a row is carried for S. */
    private static int[] shape(Engine engine) {
        Model model = engine.model();
        int carries = model.uses(Coefficient.CROSS_COVARIANCE) ? 1 : 0;
        int diffuse = engine.frame().belief.unknowns;
        return new int[] {model.stateCount(), model.observationCount(), model.inputCount(), diffuse, carries};
    }

    public static byte[] write(Engine engine) {
        double[] numbers = new double[engine.savedSize()];
        engine.save(numbers, 0);
        ByteBuffer buffer = ByteBuffer.allocate(HEADER_BYTES + numbers.length * Double.BYTES + Integer.BYTES);
        buffer.putInt(MAGIC).putInt(VERSION);
        for (int size : shape(engine)) {
            buffer.putInt(size);
        }
        buffer.putInt(engine.run());
        for (double number : numbers) {
            buffer.putDouble(number);
        }
        byte[] bytes = new byte[buffer.capacity()];
        buffer.flip().get(bytes, 0, buffer.limit());
        ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, checksum(bytes));
        return bytes;
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    public static void read(byte[] bytes, Engine engine) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES + Integer.BYTES || buffer.getInt() != MAGIC) {
            throw new KalmiaException("these bytes are not a filter's saved state; pass what saveState returned");
        }
        int version = buffer.getInt();
        if (version > VERSION) {
            throw new KalmiaException("the saved state has format version " + version + ", but this Kalmia reads up to "
                    + VERSION + "; use a newer Kalmia");
        }
        if (buffer.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            throw damaged();
        }
        int[] saved = {buffer.getInt(), buffer.getInt(), buffer.getInt(), buffer.getInt(), buffer.getInt()};
        if (!Arrays.equals(saved, shape(engine))) {
            throw new KalmiaException(
                    "the saved state is of another model: its numbers of states, observations, inputs,"
                            + " diffuse states and cross covariances are " + Arrays.toString(saved) + ", not "
                            + Arrays.toString(shape(engine)) + "; restore it into a filter of that model");
        }
        int run = buffer.getInt();
        int count = buffer.remaining() / Double.BYTES;
        double[] numbers = new double[engine.maxSavedSize()];
        buffer.asDoubleBuffer().get(numbers, 0, Math.min(count, numbers.length));
        if (count != engine.sizeOfSaved(numbers)) {
            throw damaged();
        }
        engine.load(numbers, 0);
        engine.resumeRun(run);
    }

    private static KalmiaException damaged() {
        return new KalmiaException("the saved state is damaged or cut short; restore an earlier copy");
    }
}
