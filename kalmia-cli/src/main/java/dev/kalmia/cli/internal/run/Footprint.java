package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.Memory;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.roles.Roles;
import java.util.List;

/** Reckons the heap that a whole table needs: roughly before it is read, and again once its models are known. */
final class Footprint {
    private Footprint() {}

    static void check(Input input, Roles roles, boolean smooths) {
        long rows = input.table().estimatedRows();
        ModelSpec spec = input.spec().orElse(null);
        int states = roles.isTrack()
                ? 4
                : spec == null || spec.isRecipe()
                        ? 1
                        : spec.sample(roles.observations(), List.of()).stateCount();
        double results = smooths ? 16.0 * (roles.observations().size() + states) : 0;
        double series = roles.key() >= 0 ? 0 : ofSeries(roles.width(), smooths ? states : 0);
        Memory.require(input, rows, (double) rows * (Memory.perRow(roles) + results + series));
    }

    static void check(Setup setup, Dataset dataset, OutputColumns columns, boolean smooths) {
        int longest = 0;
        for (int key = 0; key < dataset.keyCount(); key++) {
            longest = dataset.length(key) > dataset.length(longest) ? key : longest;
        }
        double perRow = Memory.perRow(setup.roles());
        int states = 0;
        for (int c = 0; c < setup.channels().size(); c++) {
            perRow += 8 * columns.cells(c).width();
            states = Math.max(
                    states,
                    setup.channels().get(c).of(dataset.key(longest)).estimator().stateCount());
        }
        double series = dataset.length(longest) * ofSeries(setup.roles().width(), smooths ? states : 0);
        // The smoother keeps each mode's filter, and an answer of objects that is about as large as two more.
        int modes = smooths ? setup.channels().get(0).channel().modes().size() : 0;
        series += modes == 0 ? 0 : dataset.length(longest) * (modes + 2.0) * ofSeries(2, states);
        Memory.require(setup.input(), dataset.rowCount(), dataset.rowCount() * perRow + series);
    }

    /** A row of the series in hand: its values and interval, and what the smoother keeps of the filter. */
    private static double ofSeries(int values, double states) {
        return 8 * (values + 1) + (states == 0 ? 0 : 4 * states * (states + 3) + 56);
    }
}
