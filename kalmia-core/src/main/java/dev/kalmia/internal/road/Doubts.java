package dev.kalmia.internal.road;

import org.jspecify.annotations.Nullable;

/** What a key remembers in case its last reading proves to be a mistake. Most keys have no doubt, and store 3 bytes. */
final class Doubts<T extends Comparable<T>> {
    /** Leads the doubts in a key's bytes. In format 1, which has none, no filter's bytes start so. */
    private static final int MARKER = 0xFE;

    /** Paces are binary exponents, offset to fit a byte. */
    private static final int UNKNOWN_PACE = 0;

    private static final int PACE_OFFSET = 128;
    private static final int SLOWEST_PACE = 250;

    /** A gap whose exponent is this much above the pace is odd: every one of four times the last, and none under twice. */
    private static final int ODD = 2;

    /** The rows that must fall into an odd gap before the time that ended it is taken back. */
    private static final int WITNESSES = 3;

    private static final int HAS_FALLBACK = 16;

    private final Timeline<T> timeline;
    private int pace;

    /** How many rows in a row the model has refused, up to 15. */
    int refusals;

    /** The key's time and filters before its last time, while that is in doubt. No bytes stand for a new key. */
    byte @Nullable [] fallback;

    private int witnesses;
    private @Nullable T firstWitness;

    Doubts(Timeline<T> timeline) {
        this.timeline = timeline;
    }

    void clear() {
        pace = UNKNOWN_PACE;
        settle(null);
    }

    /** Hears that a row was taken, and what to fall back on if it was a mistake. */
    void settle(byte @Nullable [] before) {
        fallback = before;
        refusals = 0;
        witnesses = 0;
        firstWitness = null;
    }

    private static int exponent(double gap) {
        return Math.max(1, Math.min(SLOWEST_PACE, Math.getExponent(gap) + PACE_OFFSET));
    }

    boolean isOdd(double gap) {
        return pace == UNKNOWN_PACE || exponent(gap) >= pace + ODD;
    }

    /** The pace slows by steps, so that one long silence does not hide a wrong time straight after it. */
    void keepPace(double gap) {
        pace = pace == UNKNOWN_PACE ? exponent(gap) : Math.min(exponent(gap), pace + ODD);
    }

    /**
     * Counts a late row that falls into the doubted gap. Tells whether such rows now show the key going on at its own
     * pace, too far behind the doubted time to reach it soon.
     */
    boolean witness(T time, T doubted) {
        if (firstWitness == null || time.compareTo(firstWitness) < 0) {
            firstWitness = time;
            witnesses = 0;
        }
        witnesses = Math.min(witnesses + 1, WITNESSES);
        double covered = timeline.between(firstWitness, time);
        return witnesses == WITNESSES && covered > 0 && timeline.between(time, doubted) > covered;
    }

    void write(Packer to) {
        to.write(MARKER);
        to.write(pace);
        to.write(refusals + (fallback == null ? 0 : HAS_FALLBACK));
        if (fallback != null) {
            to.writeBytes(fallback);
            to.write(witnesses);
            if (firstWitness != null) {
                timeline.write(firstWitness, to);
            }
        }
    }

    void read(Packer from) {
        clear();
        if (!from.skip(MARKER)) {
            return;
        }
        pace = (int) from.read();
        int flags = (int) from.read();
        refusals = flags % HAS_FALLBACK;
        if (flags >= HAS_FALLBACK) {
            fallback = from.readBytes();
            witnesses = (int) from.read();
            firstWitness = witnesses > 0 ? timeline.read(from) : null;
        }
    }
}
