package dev.kalmia.internal.gps;

import dev.kalmia.internal.road.Packer;
import dev.kalmia.model.Series;
import java.util.Arrays;

/**
 * Gives back the fractions to times that were cut to the second.
 *
 * <p>Fixes may share a time because it was cut, or because two receivers read at one instant. If n were cut, the way W
 * from their first to their last is (n − 1) / n of the way G to the next second's first; otherwise it is nothing. The
 * sum of {@link #evidence} says which is nearer.
 *
 * <p>An instance follows a stream, which cannot know how many fixes a second will have, and expects as many as the last.
 */
final class CutTimes {
    /** Two receivers may tie by chance for a second or two, so a stream waits for more. */
    private static final double FEWEST_VOTES = 2;

    private int count = 1;
    private int rate = 1;
    private double firstX;
    private double firstY;
    private double evidence;

    /** How far the last row was put after its written time. */
    private double offset;

    private static double evidence(int count, double wayX, double wayY, double wholeX, double wholeY) {
        double share = (count - 1.0) / count;
        return wayX * wholeX + wayY * wholeY - share * (wholeX * wholeX + wholeY * wholeY) / 2;
    }

    /**
     * Returns how far each row of a whole track lies after its written time. A spreadsheet cuts times to the minute, so
     * where all are whole minutes apart, that is what they are spread over.
     */
    static double[] offsets(Series fixes) {
        double[] offsets = new double[fixes.rowCount()];
        double tick = 60;
        for (int row = 1; row < offsets.length; row++) {
            if (fixes.interval(row) % 1 != 0) {
                return offsets;
            }
            tick = fixes.interval(row) % 60 == 0 ? tick : 1;
        }
        int[] sizes = new int[offsets.length];
        int groups = 0;
        double evidence = 0;
        for (int from = 0, to; from < offsets.length; from = to) {
            to = groupEnd(fixes, from);
            if (to < offsets.length && fixes.interval(to) == tick) {
                sizes[groups++] = to - from;
                evidence += evidence(fixes, from, to);
            }
        }
        if (evidence > 0) {
            Arrays.sort(sizes, 0, groups);
            spread(fixes, tick, sizes[groups / 2], offsets);
        }
        return offsets;
    }

    private static int groupEnd(Series fixes, int from) {
        int to = from + 1;
        while (to < fixes.rowCount() && fixes.interval(to) == 0) {
            to++;
        }
        return to;
    }

    /** Each second has at most one vote, so that a wild fix cannot decide. */
    private static double evidence(Series fixes, int from, int to) {
        if (to - from < 2
                || !PlaneTrack.isPresent(fixes, from)
                || !PlaneTrack.isPresent(fixes, to - 1)
                || !PlaneTrack.isPresent(fixes, to)) {
            return 0;
        }
        RollingPlane first = RollingPlane.EMPTY.rolledTo(fixes.observation(from, 0), fixes.observation(from, 1));
        RollingPlane last = first.rolledTo(fixes.observation(to - 1, 0), fixes.observation(to - 1, 1));
        RollingPlane next = first.rolledTo(fixes.observation(to, 0), fixes.observation(to, 1));
        return vote(evidence(to - from, last.x(), last.y(), next.x(), next.y()));
    }

    private static double vote(double evidence) {
        return evidence / (Math.abs(evidence) + GpsFilter.JITTER);
    }

    /** A second that the log starts in, or ends in, has only some of its fixes, at the usual rate. */
    private static void spread(Series fixes, double tick, int usual, double[] offsets) {
        for (int from = 0, to; from < offsets.length; from = to) {
            to = groupEnd(fixes, from);
            boolean follows = from > 0 && fixes.interval(from) == tick;
            boolean leads = to < offsets.length && fixes.interval(to) == tick;
            int slots = follows && leads ? to - from : Math.max(usual, to - from);
            int skipped = leads ? slots - (to - from) : 0;
            for (int row = from; row < to; row++) {
                offsets[row] = tick * (skipped + row - from) / slots;
            }
        }
    }

    /** Takes a row of a whole track, which was already put an offset after its written time. */
    void took(double known) {
        offset = known;
    }

    /** Takes the written interval to a row of a stream and the planes before and after it, and returns the true one. */
    double interval(double written, RollingPlane before, RollingPlane after) {
        double last = offset;
        offset = 0;
        if (written == 0 && before.fixes() > 0) {
            if (count++ == 1) {
                firstX = before.x();
                firstY = before.y();
            }
            offset = evidence > FEWEST_VOTES && rate > 1 ? Math.min(count - 1, rate - 0.5) / rate : last;
        } else if (written % 1 != 0) {
            forget();
        } else if (written == 1 && count > 1) {
            double x = firstX;
            double y = firstY;
            evidence += vote(evidence(count, before.x() - x, before.y() - y, after.x() - x, after.y() - y));
            rate = count;
            count = 1;
        } else {
            count = 1;
        }
        return Math.max(0, written + offset - last);
    }

    boolean isIdle() {
        return count == 1 && rate == 1 && offset == 0;
    }

    void forget() {
        count = 1;
        rate = 1;
        evidence = 0;
        offset = 0;
    }

    void copyFrom(CutTimes other) {
        count = other.count;
        rate = other.rate;
        firstX = other.firstX;
        firstY = other.firstY;
        evidence = other.evidence;
        offset = other.offset;
    }

    void write(Packer to) {
        to.write(count);
        to.write(rate);
        to.write(count > 1 ? firstX : 0);
        to.write(count > 1 ? firstY : 0);
        to.write(evidence);
        to.write(offset);
    }

    void read(Packer from) {
        count = (int) from.read();
        rate = (int) from.read();
        firstX = from.read();
        firstY = from.read();
        evidence = from.read();
        offset = from.read();
    }
}
