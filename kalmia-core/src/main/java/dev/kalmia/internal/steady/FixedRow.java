package dev.kalmia.internal.steady;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.road.FilterState;
import dev.kalmia.model.Model;
import java.nio.ByteBuffer;
import java.util.BitSet;

/** All that a fixed-gain filter remembers after a row. */
public final class FixedRow {
    private static final int MAGIC = 0x4B4C4647; // "KLFG"
    private static final int VERSION = 1;

    public final double[] predicted;
    public final double[] filtered;
    public final double[] inputs;

    /** Zero for a sensor that is absent. */
    public final double[] innovation;

    public final BitSet present;
    public long rows;
    public long unsteadyRows;

    public double logLikelihood;

    public FixedRow(Model model) {
        predicted = new double[model.stateCount()];
        filtered = new double[model.stateCount()];
        inputs = new double[model.inputCount()];
        innovation = new double[model.observationCount()];
        present = new BitSet(innovation.length);
    }

    private double[][] vectors() {
        return new double[][] {predicted, filtered, inputs, innovation};
    }

    private int savedSize() {
        return 6 * Integer.BYTES
                + (3 + 2 * predicted.length + inputs.length + innovation.length) * Double.BYTES
                + innovation.length;
    }

    /** Returns, big-endian: "KLFG", the version, the model's shape, the fields, and a CRC-32 of all that. */
    public byte[] save() {
        byte[] bytes = new byte[savedSize()];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).putInt(MAGIC).putInt(VERSION);
        buffer.putInt(predicted.length).putInt(innovation.length).putInt(inputs.length);
        buffer.putLong(rows).putLong(unsteadyRows).putDouble(logLikelihood);
        for (double[] vector : vectors()) {
            for (double value : vector) {
                buffer.putDouble(value);
            }
        }
        for (int j = 0; j < innovation.length; j++) {
            buffer.put((byte) (present.get(j) ? 1 : 0));
        }
        buffer.putInt(FilterState.checksum(bytes));
        return bytes;
    }

    /** Tells whether bytes begin as those of {@link #save} do. */
    public static boolean isSavedIn(byte[] bytes) {
        return bytes.length >= Integer.BYTES && ByteBuffer.wrap(bytes).getInt() == MAGIC;
    }

    /** Reads what {@link #save} wrote. A refusal changes nothing. */
    public void load(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (bytes.length < 6 * Integer.BYTES || buffer.getInt() != MAGIC) {
            throw new KalmiaException("this is not the saved state of a fixed-gain filter; resume with the kind of"
                    + " filter that saved it");
        }
        int version = buffer.getInt();
        if (version > VERSION) {
            throw new KalmiaException("the saved state has format version " + version + ", but this Kalmia reads up to "
                    + VERSION + "; use a newer Kalmia");
        }
        if (buffer.getInt(bytes.length - Integer.BYTES) != FilterState.checksum(bytes)) {
            throw new KalmiaException("the saved state is damaged or cut short; restore an earlier copy");
        }
        if (buffer.getInt() != predicted.length
                || buffer.getInt() != innovation.length
                || buffer.getInt() != inputs.length
                || bytes.length != savedSize()) {
            throw new KalmiaException("the saved state is of another model; restore it into a filter of that model");
        }
        rows = buffer.getLong();
        unsteadyRows = buffer.getLong();
        logLikelihood = buffer.getDouble();
        for (double[] vector : vectors()) {
            for (int i = 0; i < vector.length; i++) {
                vector[i] = buffer.getDouble();
            }
        }
        for (int j = 0; j < innovation.length; j++) {
            present.set(j, buffer.get() != 0);
        }
    }
}
