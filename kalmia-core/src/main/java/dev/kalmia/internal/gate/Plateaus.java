package dev.kalmia.internal.gate;

import java.util.BitSet;
import java.util.TreeMap;

/** The levels that a series jumps to and then holds. A reading at one of them is the signal, however brief its stay. */
final class Plateaus {
    /** Each level, and how many plateaus begin or end at it. */
    private final TreeMap<Double, Integer> levels = new TreeMap<>();

    /** Takes the readings to pass over, and how many in a row make a plateau. */
    Plateaus(Readings readings, BitSet spikes, int shortest) {
        int first = spikes.nextClearBit(0);
        int start = first;
        int length = 0;
        for (int i = first, next; i < readings.count; i = next) {
            next = spikes.nextClearBit(i + 1);
            length++;
            boolean isLast = next >= readings.count;
            if (isLast || readings.jumps(i, next)) {
                if (length >= shortest && start != first) {
                    levels.merge(readings.values[start], 1, Integer::sum);
                }
                if (length >= shortest && !isLast) {
                    levels.merge(readings.values[i], 1, Integer::sum);
                }
                start = next;
                length = 0;
            }
        }
    }

    /** Tells whether a value that was reached by a jump of some size is at one of the levels. */
    boolean confirm(double value, double jump) {
        return hasEnds(value, jump, 1);
    }

    /** The same for a value that may itself begin a plateau, which accounts for two ends. */
    boolean confirmTwice(double value, double jump) {
        return hasEnds(value, jump, 3);
    }

    private boolean hasEnds(double value, double jump, int wanted) {
        double slack = Math.abs(jump) / 5;
        return levels.subMap(value - slack, value + slack).values().stream()
                        .limit(wanted)
                        .mapToInt(Integer::intValue)
                        .sum()
                >= wanted;
    }
}
