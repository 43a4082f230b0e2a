package dev.kalmia.internal.gate;

import dev.kalmia.track.Verdict;
import java.util.BitSet;

/** The rows of a series that are outliers, and those at which a real jump starts a new part. */
public record Anomalies(BitSet outliers, BitSet jumps) {
    public static Anomalies none() {
        return new Anomalies(new BitSet(), new BitSet());
    }

    public Verdict verdict(int row) {
        if (outliers.get(row)) {
            return Verdict.OUTLIER;
        }
        return jumps.get(row) ? Verdict.RESTARTED : Verdict.USED;
    }

    /** Returns the row after the last of the part that starts at a row. */
    public int partEnd(int from, int rowCount) {
        int jump = jumps.nextSetBit(from + 1);
        return jump < 0 ? rowCount : jump;
    }
}
