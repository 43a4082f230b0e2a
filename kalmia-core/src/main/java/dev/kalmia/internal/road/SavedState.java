package dev.kalmia.internal.road;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.VaryingEntry;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * Filters' states as they are stored. Versions 1 and 2 are, big-endian, with a 32-bit count before each list, text and array:
 *
 * <pre>
 * "KALMIA STATE\n"  version  (name, value)...  (key, bytes)...  extra bytes  CRC-32C of all before
 * </pre>
 *
 * Text is UTF-16, which keeps any Java string. Every later version starts with the same two fields. Version 2
 * adds doubts to the bytes of a key and of a tracker, which the readers find for themselves.
 *
 * @param identity the model and the settings that give the bytes their meaning
 * @param keys each key's state
 * @param extra whatever belongs to no key
 */
@SuppressWarnings("ArrayRecordComponent") // internal, and never compared
public record SavedState(Map<String, String> identity, Map<String, byte[]> keys, byte[] extra) {
    /** The name in an identity for what wrote the state. */
    public static final String WRITER = "writer";

    private static final int VERSION = 2;
    private static final byte[] MAGIC = "KALMIA STATE\n".getBytes(US_ASCII);
    private static final int LONGEST_QUOTE = 120;
    private static final int MAX_DIGITS = 17;

    /** Returns a model's parts as text, in a map to which the caller may add. The text is part of the format. */
    public static Map<String, String> describe(Model model) {
        return describe(model, model::matrix);
    }

    /** Takes the matrices that the model uses, for a model that does not show them. */
    public static Map<String, String> describe(Model model, Function<Coefficient, double[][]> matrices) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("states", model.stateNames().toString());
        parts.put("observations", model.observationNames().toString());
        parts.put("inputs", model.inputNames().toString());
        parts.put("angles", model.angleNames().toString());
        parts.put("time", model.isContinuous() ? "continuous" : "discrete");
        model.dynamicsLead().ifPresent(lead -> parts.put("dynamics_lead", lower(lead)));
        for (Coefficient coefficient : Coefficient.values()) {
            if (model.uses(coefficient)) {
                parts.put(coefficient.key(), exact(matrices.apply(coefficient)));
            }
        }
        for (VaryingEntry entry : model.varyingEntries()) {
            parts.put(
                    entry.coefficient().key() + " entry " + (entry.row() + 1) + "," + (entry.column() + 1),
                    entry.input());
        }
        parts.put("prior", lower(model.prior().kind()));
        if (model.prior().mean().length > 0) {
            parts.put("prior mean", exact(model.prior().mean()));
            parts.put("prior covariance", exact(model.prior().covariance()));
        }
        return parts;
    }

    private static String lower(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static String exact(double[][] matrix) {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (double[] row : matrix) {
            text.add(exact(row));
        }
        return text.toString();
    }

    private static String exact(double[] row) {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (double value : row) {
            text.add(exact(value));
        }
        return text.toString();
    }

    /** Writes a number so that it reads back, and alike on every Java version, which Double.toString does not. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal whole = new BigDecimal(value);
        BigDecimal brief = whole.round(new MathContext(MAX_DIGITS - 2));
        BigDecimal digits =
                Double.parseDouble(brief.toString()) == value ? brief : whole.round(new MathContext(MAX_DIGITS));
        digits = digits.stripTrailingZeros();
        return Math.abs(digits.scale()) < MAX_DIGITS ? digits.toPlainString() : digits.toString();
    }

    /** Writes and flushes, and leaves the stream open. */
    public void write(OutputStream sink) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(sink, new CRC32C());
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, 1 << 16));
        out.write(MAGIC);
        out.writeInt(VERSION);
        out.writeInt(identity.size());
        for (Map.Entry<String, String> part : identity.entrySet()) {
            writeText(out, part.getKey());
            writeText(out, part.getValue());
        }
        out.writeInt(keys.size());
        for (Map.Entry<String, byte[]> key : keys.entrySet()) {
            writeText(out, key.getKey());
            writeBytes(out, key.getValue());
        }
        writeBytes(out, extra);
        out.flush();
        out.writeInt((int) checked.getChecksum().getValue());
        out.flush();
    }

    /** Reads a stream to its end, and refuses a state that is damaged, newer, or of another identity. */
    public static SavedState read(InputStream source, Map<String, String> expected) throws IOException {
        CheckedInputStream checked = new CheckedInputStream(new BufferedInputStream(source, 1 << 16), new CRC32C());
        DataInputStream in = new DataInputStream(checked);
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new KalmiaException("this is not a state that Kalmia saved, or its start is damaged;"
                    + " name another file, or remove this one to start afresh");
        }
        try {
            int version = in.readInt();
            if (version > VERSION) {
                throw new KalmiaException("the state has format version " + version + ", but this Kalmia reads up to "
                        + VERSION + "; use the newer Kalmia that saved it (or, if none did, the state is damaged)");
            }
            Map<String, String> identity = new LinkedHashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                identity.put(readText(in), readText(in));
            }
            Map<String, byte[]> keys = new LinkedHashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                keys.put(readText(in), readBytes(in));
            }
            byte[] extra = readBytes(in);
            int checksum = (int) checked.getChecksum().getValue();
            if (version < 1 || in.readInt() != checksum || in.read() >= 0) {
                throw damaged(new IOException("wrong checksum"));
            }
            requireSame(identity, expected);
            return new SavedState(identity, keys, extra);
        } catch (EOFException cutShort) {
            throw damaged(cutShort);
        }
    }

    private static void requireSame(Map<String, String> saved, Map<String, String> expected) {
        Set<String> names = new LinkedHashSet<>(expected.keySet());
        names.addAll(saved.keySet());
        for (String name : names) {
            String then = saved.getOrDefault(name, "none");
            String now = expected.getOrDefault(name, "none");
            if (!then.equals(now)) {
                String what = name.equals(WRITER) ? "the kind of run" : name;
                throw new KalmiaException("the state was saved with another model or setting: " + what + " was "
                        + quote(then) + ", and is now " + quote(now)
                        + "; resume as it was saved, or name another file to start afresh");
            }
        }
    }

    private static String quote(String value) {
        return value.length() <= LONGEST_QUOTE ? value : value.substring(0, LONGEST_QUOTE) + "...";
    }

    /** Returns the refusal of a state that cannot be read. */
    public static KalmiaException damaged(Exception cause) {
        return new KalmiaException(
                "the state is damaged: it is cut short or fails its checksum;"
                        + " put back a good copy, or remove it to start afresh",
                cause);
    }

    static void writeText(DataOutputStream out, String text) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * text.length());
        bytes.asCharBuffer().put(text);
        writeBytes(out, bytes.array());
    }

    static String readText(DataInputStream in) throws IOException {
        return ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
    }

    private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Takes memory only as bytes arrive, so a damaged length cannot exhaust it. */
    private static byte[] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length) {
            throw new EOFException();
        }
        return bytes;
    }
}
