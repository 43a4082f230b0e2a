package dev.kalmia.internal.track;

import dev.kalmia.internal.engine.Engine;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Packs a filter's numbers exactly. Most are zeros, ones and counts, which take one byte; any other takes a marker and
 * its eight. Reused from key to key.
 */
final class Packer {
    private static final int MARKER = 0xFF;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private byte[] written = new byte[256];
    private byte[] source = written;
    private int position;
    private double[] numbers = new double[0];

    void startWriting() {
        position = 0;
    }

    /** Returns what was written: in the given array if that has its length, and otherwise in a new one. */
    byte[] finishWriting(byte[] spare) {
        byte[] packed = spare.length == position ? spare : new byte[position];
        System.arraycopy(written, 0, packed, 0, position);
        return packed;
    }

    byte[] finishWriting() {
        return Arrays.copyOf(written, position);
    }

    void startReading(byte[] packed) {
        source = packed;
        position = 0;
    }

    boolean hasMore() {
        return position < source.length;
    }

    void writeLong(long value) {
        makeRoom(Long.BYTES);
        WORDS.set(written, position, value);
        position += Long.BYTES;
    }

    long readLong() {
        position += Long.BYTES;
        return (long) WORDS.get(source, position - Long.BYTES);
    }

    void write(double value) {
        makeRoom(1 + Double.BYTES);
        position = put(value, written, position);
    }

    private static int put(double value, byte[] to, int at) {
        long bits = Double.doubleToRawLongBits(value);
        // A whole number under 256 has at most seven bits of mantissa.
        if (bits << 19 == 0 && bits >= 0 && value < MARKER && (int) value == value) {
            to[at] = (byte) value;
            return at + 1;
        }
        to[at] = (byte) MARKER;
        WORDS.set(to, at + 1, bits);
        return at + 1 + Double.BYTES;
    }

    double read() {
        int small = Byte.toUnsignedInt(source[position++]);
        return small == MARKER ? Double.longBitsToDouble(readLong()) : small;
    }

    void write(Engine engine) {
        int count = engine.save(numbers(engine), 0);
        write(count);
        makeRoom(count * (1 + Double.BYTES));
        int at = position;
        for (int i = 0; i < count; i++) {
            at = put(numbers[i], written, at);
        }
        position = at;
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
        if (position + count > written.length) {
            written = Arrays.copyOf(written, 2 * written.length + count);
        }
    }
}
