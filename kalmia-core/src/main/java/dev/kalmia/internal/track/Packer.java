package dev.kalmia.internal.track;

import dev.kalmia.internal.engine.Engine;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Packs a filter's numbers exactly. Most are zeros, ones and counts, which take one byte; any other takes a marker and
 * its eight. Reused from key to key.
 */
final class Packer {
    private static final int MARKER = 0xFF;

    private ByteBuffer bytes = ByteBuffer.allocate(256);
    private double[] numbers = new double[0];

    void startWriting() {
        bytes.clear();
    }

    byte[] finishWriting() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    void startReading(byte[] packed) {
        bytes.clear();
        makeRoom(packed.length);
        bytes.put(packed).flip();
    }

    boolean hasMore() {
        return bytes.hasRemaining();
    }

    void writeLong(long value) {
        makeRoom(Long.BYTES);
        bytes.putLong(value);
    }

    long readLong() {
        return bytes.getLong();
    }

    void write(double value) {
        makeRoom(1 + Double.BYTES);
        int small = (int) value;
        if (small >= 0 && small < MARKER && Double.compare(small, value) == 0) {
            bytes.put((byte) small);
        } else {
            bytes.put((byte) MARKER).putDouble(value);
        }
    }

    double read() {
        int small = Byte.toUnsignedInt(bytes.get());
        return small == MARKER ? bytes.getDouble() : small;
    }

    void write(Engine engine) {
        int count = engine.save(numbers(engine), 0);
        write(count);
        for (int i = 0; i < count; i++) {
            write(numbers[i]);
        }
    }

    void read(Engine engine) {
        double[] to = numbers(engine);
        int count = (int) read();
        for (int i = 0; i < count; i++) {
            to[i] = read();
        }
        if (engine.load(to, 0) != count) {
            throw new IllegalArgumentException("the saved numbers are not those of this model");
        }
    }

    private double[] numbers(Engine engine) {
        if (numbers.length < engine.maxSavedSize()) {
            numbers = new double[engine.maxSavedSize()];
        }
        return numbers;
    }

    private void makeRoom(int count) {
        if (bytes.remaining() < count) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + count).put(bytes.flip());
        }
    }
}
