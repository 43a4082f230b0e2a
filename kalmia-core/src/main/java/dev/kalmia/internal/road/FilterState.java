package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** A state as bytes that stand alone: four letters for its kind, the version, its packed numbers, and a CRC-32 of all that. */
public final class FilterState {
    /** "KLIF", an information filter. */
    public static final int INFORMATION = 0x4B4C4946;

    /** "KLBK", a bank. */
    public static final int BANK = 0x4B4C424B;

    /** "KLLG", a fixed-lag smoother. */
    static final int LAG = 0x4B4C4C47;

    /** "KLMS", any {@link Filter}. */
    private static final int FILTER = 0x4B4C4D53;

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
        return write(FILTER, filter::write);
    }

    public static byte[] write(int kind, Consumer<Packer> writer) {
        Packer packer = new Packer();
        writer.accept(packer);
        byte[] packed = packer.finishWriting();
        ByteBuffer buffer = ByteBuffer.allocate(HEADER_BYTES + packed.length + Integer.BYTES);
        byte[] bytes = buffer.putInt(kind).putInt(VERSION).put(packed).array();
        buffer.putInt(checksum(bytes));
        return bytes;
    }

    /** Returns the CRC-32 of all but the last four bytes, which are to hold it. */
    public static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    static void read(byte[] bytes, Filter filter) {
        read(FILTER, bytes, from -> {
            byte[] before = pack(filter);
            try {
                filter.read(from);
                from.leaveFrame();
            } catch (IllegalArgumentException | IndexOutOfBoundsException misfit) {
                unpack(before, filter);
                throw misfit;
            }
        });
    }

    /** Checks the bytes, and has them read. A reader that is refused may have read a part. */
    public static void read(int kind, byte[] bytes, Consumer<Packer> reader) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES + Integer.BYTES || buffer.getInt() != kind) {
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
        Packer packer = new Packer();
        packer.startReading(Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length - Integer.BYTES));
        try {
            reader.accept(packer);
            packer.leaveFrame();
        } catch (KalmiaException worded) {
            throw worded;
        } catch (IllegalArgumentException | IndexOutOfBoundsException misfit) {
            throw new KalmiaException(
                    "the saved state is of another model; restore it into a filter of that model", misfit);
        }
    }
}
