package dev.kalmia.cli.internal.data;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.text.Shell;
import java.util.List;

/** Remarks on a whole table, which read the same whether it was streamed or held. */
public final class Cautions {
    private Cautions() {}

    /** Many rows for one instant usually mean many objects, which must not be blended in silence. */
    public static void ofSharedTimes(Console console, long shared, long rows) {
        if (shared > rows / 4) {
            console.remark(shared + " of " + rows + " rows repeat a time, and are taken as readings of one object;"
                    + " if the table holds many, name their column with --key COL");
        }
    }

    /** Passes on what an estimator says of a line. Each text is said once in a run. */
    public static void ofLine(Input input, long line, String remark) {
        input.console().remarkOnce(remark, () -> input.table().name() + ", line " + line + ": " + remark);
    }

    /** Says how a track's columns were taken. */
    static void ofTrack(Console console, Roles roles, boolean chosen) {
        List<String> names = roles.observations();
        if (chosen) {
            console.remark("chose --model track --lat " + Shell.quoted(names.get(0)) + " --lon "
                    + Shell.quoted(names.get(1)) + (names.size() > 2 ? " --accuracy " + Shell.quoted(names.get(2)) : "")
                    + " --gate " + roles.gate());
        }
        if (roles.time().isEmpty()) {
            console.remark("there is no time column, so the rows count as a second apart; name one with --time COL");
        } else if (!roles.hasDates()) {
            console.remark("the numbers in " + roles.time().get().option() + " count as seconds");
        }
    }
}
