package dev.kalmia.flink.internal.types;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Writes a count seven bits to a byte, lowest first, so that a small one takes one byte. */
final class Counts {
    private static final int MORE = 0x80;

    private Counts() {}

    static void write(int count, DataOutput out) throws IOException {
        int rest = count;
        for (; rest >= MORE; rest >>>= 7) {
            out.writeByte(rest | MORE);
        }
        out.writeByte(rest);
    }

    static int read(DataInput in) throws IOException {
        int count = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            int part = in.readUnsignedByte();
            count |= (part & ~MORE) << shift;
            if (part < MORE) {
                return count;
            }
        }
        throw new IOException("a count in Kalmia's state is damaged");
    }
}
