package dev.kalmia.io.internal.roles;

import dev.kalmia.io.internal.table.KeyIndex;
import dev.kalmia.io.internal.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first rows of each label in one column, from which it is judged as a key. */
final class Grouping {
    private static final int MOST_LABELS = 64;
    private static final int MOST_ROWS_A_LABEL = 1000;

    /** Labels that are nearly all different are remarks or serial numbers, and need not be remembered. */
    private static final int MOST_REMEMBERED = 20_000;

    final int column;
    final boolean isNamedAsKey;
    private final Roles roles;
    private final KeyIndex index = new KeyIndex();
    private final List<Trail> trails = new ArrayList<>();
    private @Nullable Trail current;
    private @Nullable Trail previous;
    private double previousTime;
    private int rows;
    private int switches;
    private int switchesForward;
    private int switchesBack;

    Grouping(int column, boolean isNamedAsKey, Roles roles) {
        this.column = column;
        this.isNamedAsKey = isNamedAsKey;
        this.roles = roles;
    }

    /** Looks up the label of the table's current row; returns whether that row is wanted. */
    boolean enter(Table table) {
        int label = index.size() < MOST_REMEMBERED ? index.indexOf(table, column) : MOST_LABELS;
        if (label == trails.size() && label < MOST_LABELS) {
            trails.add(new Trail());
        }
        current = label < MOST_LABELS && trails.get(label).size() < MOST_ROWS_A_LABEL ? trails.get(label) : null;
        return current != null;
    }

    void add(double time, double[] values) {
        if (current == null) {
            return;
        }
        if (previous != null && !previous.equals(current)) {
            switches++;
            switchesForward += time > previousTime ? 1 : 0;
            switchesBack += time < previousTime ? 1 : 0;
        }
        current.add(time, values);
        previous = current;
        previousTime = time;
        rows++;
    }

    /** Returns the share of rows whose time their label already has. */
    double shareOfRepeats() {
        return 1 - trails.stream().mapToDouble(trail -> trail.times().count()).sum() / rows;
    }

    boolean repeatsTimes() {
        return shareOfRepeats() > 0.25;
    }

    boolean showsSeveralObjects() {
        if (trails.size() < 2 || rows < 2 * trails.size() || !shareTheirTime()) {
            return false;
        }
        Trail longest = Collections.max(trails, Comparator.comparingInt(Trail::size));
        long far = trails.stream()
                .filter(trail -> !trail.equals(longest) && isFar(longest, trail))
                .count();
        return far > 0 && 4 * far >= trails.size() - 1;
    }

    /** Tells whether times repeat from label to label, start again with a new one, or take turns under a key's name. */
    private boolean shareTheirTime() {
        double distinct = (double)
                trails.stream().flatMapToDouble(Trail::times).distinct().count();
        double shared = 1 - shareOfRepeats() - distinct / rows;
        boolean rising = trails.stream().mapToInt(Trail::direction).sum() >= 0;
        boolean inBlocks = switches < 2 * trails.size();
        return shared > 0.1 || (inBlocks ? (rising ? switchesBack : switchesForward) > 0 : isNamedAsKey);
    }

    private boolean isFar(Trail one, Trail other) {
        // Where two labels never meet in time, one object may have moved between them.
        if (!isNamedAsKey && !one.overlaps(other)) {
            return false;
        }
        if (roles.isTrack()) {
            return one.isFarOnEarth(other);
        }
        for (int value = 0; value < roles.observations().size(); value++) {
            if (one.isFar(other, value)) {
                return true;
            }
        }
        return false;
    }
}
