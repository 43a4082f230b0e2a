package dev.kalmia.io.internal.roles;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.table.KeyColumns;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.Shell;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the column that tells objects apart, in a table that plainly holds several. That takes two things: the rows of
 * its labels share the same stretch of time, and their values or places lie far apart. Sensors that may be reading one
 * quantity fail the second test, and a label such as a machine's mode fails the first.
 */
public final class KeyFinder {
    private static final int MOST_CANDIDATES = 12;

    /** A long file is judged at this row and at each tenfold of it, so that it is seldom read to its end. */
    private static final long FIRST_VERDICT = 50_000;

    private static final long MOST_ROWS = 5_000_000;

    private KeyFinder() {}

    /** Returns the settings with the key that was found, if any, and tells the user of it. */
    public static Settings withKey(Settings settings, Table table, Consumer<String> remarks) {
        if (settings.has(Setting.KEY) || table.isLive()) {
            return settings;
        }
        List<Integer> candidates =
                KeyColumns.candidates(table).stream().limit(MOST_CANDIDATES).toList();
        Grouping found = candidates.isEmpty() ? null : search(settings, table, candidates);
        // A time such as "day" is known for one only when it is seen to run in order within each key.
        for (int i = 0; found == null && i < candidates.size() && !hasTime(settings, table); i++) {
            int column = candidates.get(i);
            found = search(settings.withKey(table.columns().get(column)), table, List.of(column));
        }
        if (found == null) {
            return settings;
        }
        String name = table.columns().get(found.column);
        remarks.accept("chose --key " + Shell.quoted(name) + ", since " + table.name()
                + " holds several objects; --key none takes them as one"
                + (found.repeatsTimes() ? ". Times still repeat within a key, and those rows are fused" : ""));
        return settings.withKey(name);
    }

    private static boolean hasTime(Settings settings, Table table) {
        try (Table ahead = table.lookAhead()) {
            return settings.has(Setting.TIME) || TimeColumn.find(ahead).isPresent();
        } catch (KalmiaException reportedLater) {
            return true;
        }
    }

    private static @Nullable Grouping search(Settings settings, Table table, List<Integer> candidates) {
        try (Table ahead = table.lookAhead()) {
            Roles roles = new Roles(settings, ahead);
            TimeColumn time = roles.time().orElse(null);
            // Matrices that read columns may give each row another sensor, as for ranges to several beacons.
            boolean rowsDiffer = !roles.inputs().isEmpty()
                    && settings.spec().filter(spec -> !spec.isRecipe()).isPresent();
            if (time == null || rowsDiffer || (roles.key() >= 0 && !settings.has(Setting.KEY))) {
                return null;
            }
            List<Grouping> groupings = new ArrayList<>();
            for (int column : candidates) {
                String name = table.columns().get(column);
                if (!time.columns().contains(column) && !roles.reads(column)) {
                    groupings.add(new Grouping(column, KeyColumns.isKeyName(name), roles));
                }
            }
            return scan(roles, time, groupings);
        } catch (KalmiaException reportedLater) {
            return null;
        }
    }

    private static @Nullable Grouping scan(Roles roles, TimeColumn time, List<Grouping> groupings) {
        Table table = roles.table();
        Time origin = null;
        long verdict = FIRST_VERDICT;
        for (long row = 1; row <= MOST_ROWS && !groupings.isEmpty() && table.nextIfSound(); row++) {
            boolean wanted = false;
            for (Grouping grouping : groupings) {
                wanted |= grouping.enter(table);
            }
            if (wanted) {
                try {
                    Time now = time.read();
                    origin = origin == null ? now : origin;
                    double[] values = new double[roles.width()];
                    roles.read(values);
                    for (Grouping grouping : groupings) {
                        grouping.add(now.minus(origin), values);
                    }
                } catch (KalmiaException reportedLater) {
                    break;
                }
            }
            if (row == verdict) {
                Grouping best = best(groupings);
                if (best != null && !best.repeatsTimes()) {
                    return best;
                }
                verdict *= 10;
            }
        }
        return best(groupings);
    }

    /** Prefers the column that leaves each object one row for a time, then a telling name, then the first. */
    private static @Nullable Grouping best(List<Grouping> groupings) {
        return groupings.stream()
                .filter(Grouping::showsSeveralObjects)
                .min(Comparator.comparing((Grouping each) -> Math.round(20 * each.shareOfRepeats()))
                        .thenComparing(each -> !each.isNamedAsKey))
                .orElse(null);
    }
}
