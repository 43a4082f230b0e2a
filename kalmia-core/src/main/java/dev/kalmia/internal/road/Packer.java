package dev.kalmia.internal.road;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/**
 * Packs a filter's numbers exactly. Most are zeros, ones and counts, which take one byte; any other takes a marker and
 * its eight. Reused from key to key.
 */
public final class Packer {
    private static final int MARKER = 0xFF;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private static final VarHandle LENGTHS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private byte[] written = new byte[256];
    private byte[] source = written;
    private int position;
    private int limit;

    public void startWriting() {
        position = 0;
    }

    /** Returns what was written: in the given array if that has its length, and otherwise in a new one. */
    byte[] finishWriting(byte[] spare) {
        byte[] packed = spare.length == position ? spare : new byte[position];
        System.arraycopy(written, 0, packed, 0, position);
        return packed;
    }

    public byte[] finishWriting() {
        return Arrays.copyOf(written, position);
    }

    public void startReading(byte[] packed) {
        source = packed;
        limit = packed.length;
        position = 0;
    }

    public void writeLong(long value) {
        makeRoom(Long.BYTES);
        WORDS.set(written, position, value);
        position += Long.BYTES;
    }

    public long readLong() {
        position += Long.BYTES;
        return (long) WORDS.get(source, position - Long.BYTES);
    }

    public void write(double value) {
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

    public double read() {
        int small = Byte.toUnsignedInt(source[position++]);
        return small == MARKER ? Double.longBitsToDouble(readLong()) : small;
    }

    /** Writes a count, and that many numbers. */
    public void write(double[] numbers, int count) {
        write(count);
        makeRoom(count * (1 + Double.BYTES));
        int at = position;
        for (int i = 0; i < count; i++) {
            at = put(numbers[i], written, at);
        }
        position = at;
    }

    /** Reads what {@link #write(double[], int)} wrote, and returns the count. */
    public int read(double[] numbers) {
        int count = (int) read();
        for (int i = 0; i < count; i++) {
            numbers[i] = read();
        }
        return count;
    }

    /** Writes bytes of a filter's own format, as the last of its state. */
    public void writeRest(byte[] bytes) {
        makeRoom(bytes.length);
        System.arraycopy(bytes, 0, written, position, bytes.length);
        position += bytes.length;
    }

    public byte[] readRest() {
        byte[] rest = Arrays.copyOfRange(source, position, limit);
        position = limit;
        return rest;
    }

    /** Writes bytes after their count. */
    public void writeBytes(byte[] bytes) {
        write(bytes.length);
        writeRest(bytes);
    }

    public byte[] readBytes() {
        int count = (int) read();
        Objects.checkFromIndexSize(position, count, limit);
        position += count;
        return Arrays.copyOfRange(source, position - count, position);
    }

    /** Passes over a whole number under 255 if it comes next, and tells whether it did. */
    boolean skip(int small) {
        boolean next = position < limit && Byte.toUnsignedInt(source[position]) == small;
        position += next ? 1 : 0;
        return next;
    }

    /** Leaves room for the length of what follows, and returns the place to give {@link #endFrame}. */
    int startFrame() {
        makeRoom(Integer.BYTES);
        position += Integer.BYTES;
        return position;
    }

    void endFrame(int start) {
        LENGTHS.set(written, start - Integer.BYTES, position - start);
    }

    void enterFrame() {
        int length = (int) LENGTHS.get(source, position);
        position += Integer.BYTES;
        limit = position + Math.min(length, source.length - position);
    }

    /** Ends a filter's bytes, framed or not. */
    void leaveFrame() {
        if (position != limit) {
            throw new IllegalArgumentException("the saved state is not as long as this model's");
        }
        limit = source.length;
    }

    private void makeRoom(int count) {
        if (position + count > written.length) {
            written = Arrays.copyOf(written, 2 * written.length + count);
        }
    }
}
