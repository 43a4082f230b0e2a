package dev.kalmia.bench.tracking;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.track.Fix;
import dev.kalmia.track.Gps;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * Withholds every fifth fix of each track with 30 or more, fits and smooths the rest, and prints the mean distance to
 * the withheld fixes beside that of linear interpolation. Arguments: FILE [KEY_COLUMN], or none for simulated tracks.
 */
public final class WithheldFixes {
    private static final int FEWEST_FIXES = 30;
    private static final int EVERY = 5;

    /** A fix this far from both neighbours is no truth to measure against: one would swamp either mean. */
    private static final double WILD_METRES = 1e6;

    private record Distances(long count, double smoothed, double linear) {
        double ratio() {
            return smoothed == linear ? 1 : smoothed / linear;
        }

        Distances plus(Distances other) {
            return new Distances(count + other.count, smoothed + other.smoothed, linear + other.linear);
        }
    }

    private WithheldFixes() {}

    public static void main(String[] args) {
        System.out.println(
                "| tracks | recipe | withheld | linear, m | smoothed, m | ratio | all five offsets | median track |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        if (args.length == 0) {
            for (SimulatedTracks kind : SimulatedTracks.values()) {
                print(
                        "simulated " + kind.name().toLowerCase(Locale.ROOT),
                        LongStream.rangeClosed(1, 5)
                                .mapToObj(seed -> kind.journey(seed, 400))
                                .toList());
            }
            return;
        }
        try {
            Path file = Path.of(args[0]);
            print(String.valueOf(file.getFileName()), read(file, args.length > 1 ? args[1] : ""));
        } catch (KalmiaException mistake) {
            System.err.println(mistake.getMessage());
            System.exit(2);
        }
    }

    private static void print(String name, Collection<List<Fix>> tracks) {
        List<List<Fix>> measured =
                tracks.stream().filter(track -> track.size() >= FEWEST_FIXES).toList();
        if (measured.isEmpty()) {
            throw new KalmiaException(name + " has no track of " + FEWEST_FIXES + " fixes or more");
        }
        for (Map.Entry<String, UnaryOperator<List<Fix>>> method : List.of(
                Map.entry("track", smoother(Recipe.track())),
                Map.entry("velocity", smoother(Recipe.velocity())),
                Map.<String, UnaryOperator<List<Fix>>>entry("modes", ModalTrack::smooth))) {
            List<Distances> each = measure(method.getValue(), measured, EVERY - 1);
            Distances fifth = sum(each);
            Distances all = fifth;
            for (int offset = 0; offset < EVERY - 1; offset++) {
                all = all.plus(sum(measure(method.getValue(), measured, offset)));
            }
            double[] ratios =
                    each.stream().mapToDouble(Distances::ratio).sorted().toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | `%s` | %d | %.2f | %.2f | %.3f | %.3f | %.3f |%n",
                    name,
                    method.getKey(),
                    fifth.count,
                    fifth.linear / (double) fifth.count,
                    fifth.smoothed / (double) fifth.count,
                    fifth.ratio(),
                    all.ratio(),
                    ratios[ratios.length / 2]);
        }
    }

    private static UnaryOperator<List<Fix>> smoother(Recipe recipe) {
        return fixes -> Gps.of(recipe).smooth(fixes).stream()
                .map(estimate -> Fix.of(estimate.time(), estimate.latitude(), estimate.longitude()))
                .toList();
    }

    private static List<Distances> measure(UnaryOperator<List<Fix>> smoother, List<List<Fix>> tracks, int offset) {
        return tracks.parallelStream()
                .map(track -> measureOne(smoother, track, offset))
                .toList();
    }

    private static Distances sum(List<Distances> each) {
        return each.stream().reduce(new Distances(0, 0, 0), Distances::plus);
    }

    private static Distances measureOne(UnaryOperator<List<Fix>> smoother, List<Fix> track, int offset) {
        int first = offset == 0 ? EVERY : offset; // the ends cannot be interpolated
        List<Fix> shown = new ArrayList<>(track);
        for (int i = first; i < track.size() - 1; i += EVERY) {
            shown.set(i, Fix.missing(track.get(i).time()));
        }
        List<Fix> estimates = smoother.apply(shown);
        Distances sum = new Distances(0, 0, 0);
        for (int i = first; i < track.size() - 1; i += EVERY) {
            Fix truth = track.get(i);
            if (!isWild(track, i)) {
                // Interpolation too is spared a wild neighbour, or it would be an easy mark.
                GeodesicData linear = interpolate(
                        track.get(isWild(track, i - 1) ? i - 2 : i - 1),
                        track.get(isWild(track, i + 1) ? i + 2 : i + 1),
                        truth);
                Fix estimate = estimates.get(i);
                sum = sum.plus(new Distances(
                        1,
                        metres(truth, estimate.latitude(), estimate.longitude()),
                        metres(truth, linear.lat2, linear.lon2)));
            }
        }
        return sum;
    }

    private static boolean isWild(List<Fix> track, int i) {
        Fix fix = track.get(i);
        return i > 0
                && i < track.size() - 1
                && metres(track.get(i - 1), fix.latitude(), fix.longitude()) > WILD_METRES
                && metres(track.get(i + 1), fix.latitude(), fix.longitude()) > WILD_METRES;
    }

    private static GeodesicData interpolate(Fix from, Fix to, Fix at) {
        GeodesicData leg = Geodesic.WGS84.Inverse(from.latitude(), from.longitude(), to.latitude(), to.longitude());
        double whole = Duration.between(from.time(), to.time()).toNanos();
        double share =
                whole == 0 ? 0.5 : Duration.between(from.time(), at.time()).toNanos() / whole;
        return Geodesic.WGS84.Direct(from.latitude(), from.longitude(), leg.azi1, share * leg.s12);
    }

    private static double metres(Fix fix, double latitude, double longitude) {
        return Geodesic.WGS84.Inverse(fix.latitude(), fix.longitude(), latitude, longitude).s12;
    }

    private static Collection<List<Fix>> read(Path file, String keyName) {
        Map<String, List<Fix>> tracks = new LinkedHashMap<>();
        try (Source source = Source.file(file);
                Table table = Table.open(source, ReadOptions.DEFAULT)) {
            TimeColumn time = TimeColumn.find(table).orElseThrow(() -> table.mistake("there is no time column"));
            int latitude = Columns.latitude(table).orElseThrow(() -> table.mistake("there is no latitude column"));
            int longitude = Columns.longitude(table).orElseThrow(() -> table.mistake("there is no longitude column"));
            int key = !keyName.isEmpty() ? table.column(keyName) : table.isGpx() ? table.column("track") : -1;
            while (table.next()) {
                if (!table.isMissing(latitude) && !table.isMissing(longitude)) {
                    tracks.computeIfAbsent(key < 0 ? "" : table.text(key), name -> new ArrayList<>())
                            .add(Fix.of(time.read().toInstant(), table.number(latitude), table.number(longitude)));
                }
            }
        }
        tracks.values().forEach(track -> track.sort(Comparator.comparing(Fix::time)));
        return tracks.values();
    }
}
