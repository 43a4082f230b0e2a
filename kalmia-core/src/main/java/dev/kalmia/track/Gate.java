package dev.kalmia.track;

import dev.kalmia.KalmiaException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How far from its prediction a reading may be before it is left out as an outlier. Immutable. */
public final class Gate implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The share of good readings that pass. */
    private final double probability;

    private Gate(double probability) {
        this.probability = probability;
    }

    /** Returns a gate that passes this share of the readings that the model itself would produce, such as 0.999. */
    public static Gate at(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new KalmiaException(
                    "a gate's probability must lie between 0 and 1, such as 0.999, but is " + probability);
        }
        return new Gate(probability);
    }

    /** Returns the gate that passes everything. */
    public static Gate off() {
        return new Gate(1);
    }

    /** Tells whether any reading can be left out. */
    public boolean isOn() {
        return probability < 1;
    }

    /** Returns the share of good readings that pass: 1 if the gate is off. */
    public double probability() {
        return probability;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Gate that && probability == that.probability;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(probability);
    }

    @Override
    public String toString() {
        return isOn() ? Double.toString(probability) : "off";
    }
}
