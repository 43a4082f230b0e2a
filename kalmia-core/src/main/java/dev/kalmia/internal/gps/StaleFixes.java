package dev.kalmia.internal.gps;

import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds, with no model, the rows on which a receiver wrote a stored position: an old fix, or that of a mast. They agree
 * with each other to the digit, so the gate would take them for a real jump and a fit for ordinary motion.
 *
 * <p>Repeating proves nothing, since a parked receiver repeats too. What tells a stored position is that the track
 * reaches it, or leaves it, far faster than it moves just before and after.
 */
final class StaleFixes {
    /** How many times the pace around it, or the jitter, an abrupt leg has. */
    private static final double FACTOR = 3;

    /** In more seconds than this, a whole errand fits between two fixes, at up to a motorway's speed in m/s. */
    private static final double ERRAND = 300;

    private static final double MOTORWAY = 30;

    /** The legs on each side of a visit that give the pace, and how far to look for them. */
    private static final int LEGS = 3;

    private static final int REACH = 64;

    private record Place(double latitude, double longitude) {}

    /** Fixes in a row at one place, in a list from which the stale ones are taken out. */
    private static final class Visit {
        final Place place;
        final int first;
        int last;
        int count;
        Visit before = this;
        Visit after = this;

        Visit(Place place, int first) {
            this.place = place;
            this.first = first;
        }
    }

    private final Series fixes;
    private final double[] times;
    private final BitSet stale = new BitSet();

    /** Stands before the first visit and after the last. */
    private final Visit end = new Visit(new Place(Double.NaN, Double.NaN), -1);

    private StaleFixes(Series fixes) {
        this.fixes = fixes;
        times = Legs.times(fixes);
    }

    static BitSet find(Series fixes) {
        StaleFixes search = new StaleFixes(fixes);
        // Of a parked receiver's own position and a mast's, each looks abrupt from the other. The rarer goes first.
        search.recurringPlaces().stream()
                .sorted(Comparator.comparingInt(
                        visits -> visits.stream().mapToInt(visit -> visit.count).sum()))
                .forEach(search::judge);
        for (Visit visit = search.end.after; visit != search.end; visit = visit.after) {
            if (search.isFrozen(visit)) {
                search.mark(visit.first + 1, visit.last);
            }
        }
        return search.stale;
    }

    private List<List<Visit>> recurringPlaces() {
        Map<Place, List<Visit>> places = new LinkedHashMap<>();
        for (int row = 0; row < times.length; row++) {
            if (!PlaneTrack.isPresent(fixes, row)) {
                continue;
            }
            Place place = new Place(fixes.observation(row, 0), fixes.observation(row, 1));
            if (!place.equals(end.before.place)) {
                Visit visit = new Visit(place, row);
                visit.before = end.before;
                visit.after = end;
                end.before.after = visit;
                end.before = visit;
                places.computeIfAbsent(place, unused -> new ArrayList<>(1)).add(visit);
            }
            end.before.last = row;
            end.before.count++;
        }
        return places.values().stream().filter(visits -> visits.size() > 1).toList();
    }

    /** A place is a stored one if at least two of its visits, and half of them, are abrupt both in and out. */
    private void judge(List<Visit> visits) {
        int abrupt = 0;
        for (Visit visit : visits) {
            abrupt += isAbrupt(visit) ? 1 : 0;
        }
        if (abrupt < 2 || 2 * abrupt < visits.size()) {
            return;
        }
        for (Visit visit : visits) {
            double pace = pace(visit);
            boolean kept = false;
            for (int row = visit.first; row <= visit.last; row++) {
                if (isOnTheWay(visit, row, pace)) {
                    kept = true;
                } else {
                    mark(row, row);
                }
            }
            if (!kept) {
                visit.before.after = visit.after;
                visit.after.before = visit.before;
            }
        }
    }

    private boolean isAbrupt(Visit visit) {
        boolean opens = visit.before == end;
        boolean closes = visit.after == end;
        // Most places that recur are a parked receiver's rounding, and need no pace.
        if ((opens && closes) || (!opens && !isAbrupt(visit.before.last, visit.first, 0))) {
            return false;
        }
        double pace = pace(visit);
        return (opens || isAbrupt(visit.before.last, visit.first, pace))
                && (closes || isAbrupt(visit.last, visit.after.first, pace));
    }

    private boolean isAbrupt(int from, int to, double pace) {
        double seconds = times[to] - times[from];
        double usual = seconds > ERRAND ? Math.max(pace, MOTORWAY / FACTOR) : pace;
        return Legs.metres(fixes, from, to) > FACTOR * Math.max(GpsFilter.JITTER, usual * seconds);
    }

    /** The track did once pass the stored position, and may again. */
    private boolean isOnTheWay(Visit visit, int row, double pace) {
        return (visit.before == end || isWithinPace(visit.before.last, row, pace))
                && (visit.after == end || isWithinPace(row, visit.after.first, pace));
    }

    private boolean isWithinPace(int from, int to, double pace) {
        return Legs.metres(fixes, from, to) <= FACTOR * GpsFilter.JITTER + pace * (times[to] - times[from]);
    }

    /** A receiver that loses the sky may repeat its last fix while the object goes on, and then catch up in one leg. */
    private boolean isFrozen(Visit visit) {
        Visit next = visit.after;
        if (visit.count < 2 || visit.before == end || next == end || next.after == end) {
            return false;
        }
        double in = speed(visit.before, visit);
        double out = speed(next, next.after);
        double through = Legs.metres(fixes, visit.first, next.first) / (times[next.first] - times[visit.first]);
        return isAbrupt(visit.last, next.first, Math.max(in, out))
                && through <= FACTOR * Math.min(in, out)
                && FACTOR * through >= Math.max(in, out);
    }

    /** Returns the speed of the other places' legs around a visit: the second highest, since one may be wild. */
    private double pace(Visit visit) {
        double[] speeds = new double[2 * LEGS];
        Visit near = other(visit, visit.place, true);
        Visit far = other(visit, visit.place, false);
        for (int leg = 0; leg < LEGS; leg++) {
            Visit earlier = other(near, visit.place, true);
            Visit later = other(far, visit.place, false);
            speeds[2 * leg] = earlier == end ? 0 : speed(earlier, near);
            speeds[2 * leg + 1] = later == end ? 0 : speed(far, later);
            near = earlier;
            far = later;
        }
        Arrays.sort(speeds);
        return speeds[speeds.length - 2];
    }

    /** Returns the nearest visit in one direction that is not to a place, or else the end. */
    private Visit other(Visit from, Place place, boolean backward) {
        Visit visit = from;
        for (int step = 0; visit != end && step < REACH; step++) {
            visit = backward ? visit.before : visit.after;
            if (!visit.place.equals(place)) {
                return visit;
            }
        }
        return end;
    }

    private double speed(Visit from, Visit to) {
        double seconds = times[to.first] - times[from.last];
        return seconds > 0 ? Legs.metres(fixes, from.last, to.first) / seconds : 0;
    }

    private void mark(int first, int last) {
        for (int row = first; row <= last; row++) {
            stale.set(row, PlaneTrack.isPresent(fixes, row));
        }
    }
}
