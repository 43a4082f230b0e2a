package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Any filter's state as bytes that stand alone: "KLMS", the version, its packed numbers, and a CRC-32 of all that. */
final class FilterState {
    private static final int MAGIC = 0x4B4C4D53;
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 2 * Integer.BYTES;

    private FilterState() {}

    static byte[] pack(Filter filter) {
        Packer packer = new Packer();
        filter.write(packer);
        return packer.finishWriting();
    }

    static void unpack(byte[] packed, Filter filter) {
        Packer packer = new Packer();
        packer.startReading(packed);
        filter.read(packer);
        packer.leaveFrame();
    }

    static byte[] write(Filter filter) {
        byte[] packed = pack(filter);
        ByteBuffer buffer = ByteBuffer.allocate(HEADER_BYTES + packed.length + Integer.BYTES);
        byte[] bytes = buffer.putInt(MAGIC).putInt(VERSION).put(packed).array();
        buffer.putInt(checksum(bytes));
        return bytes;
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    static void read(byte[] bytes, Filter filter) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES + Integer.BYTES || buffer.getInt() != MAGIC) {
            throw new KalmiaException(
                    "these bytes are not the saved state of this kind of filter; pass what its saveState returned");
        }
        int version = buffer.getInt();
        if (version > VERSION) {
            throw new KalmiaException("the saved state has format version " + version + ", but this Kalmia reads up to "
                    + VERSION + "; use a newer Kalmia");
        }
        if (buffer.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            throw new KalmiaException("the saved state is damaged or cut short; restore an earlier copy");
        }
        byte[] before = pack(filter);
        try {
            unpack(Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length - Integer.BYTES), filter);
        } catch (IllegalArgumentException | IndexOutOfBoundsException misfit) {
            unpack(before, filter);
            throw new KalmiaException(
                    "the saved state is of another model; restore it into a filter of that model", misfit);
        }
    }
}
