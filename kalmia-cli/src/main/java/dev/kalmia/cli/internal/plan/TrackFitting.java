package dev.kalmia.cli.internal.plan;

import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Mended;
import dev.kalmia.internal.road.TrackFit;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fits the unknowns of tracks: to each key's own fixes, or where those are few, to all the keys together. */
final class TrackFitting {
    /** Four parameters fitted to fewer fixes than this are mostly noise. */
    private static final int FEWEST_OWN_FIXES = 20;

    private static final int POOLED_ROWS = 6000;
    private static final int POOLED_KEYS = 1000;

    private final Input input;
    private final Dataset dataset;
    private final Plans plans;
    private final ModelSpec spec;
    private final Gate gate;
    private final AtomicInteger borrowers = new AtomicInteger();
    private final AtomicInteger unconverged = new AtomicInteger();

    TrackFitting(Input input, Dataset dataset, Plans plans) {
        this.input = input;
        this.dataset = dataset;
        this.plans = plans;
        spec = plans.spec();
        gate = input.roles().gate();
    }

    void fit() {
        int count = dataset.keyCount();
        @Nullable TrackFit[] own = new TrackFit[count];
        try (Progress progress = Progress.of(input.console(), "fitting tracks", count)) {
            Parallel.forEach(count, key -> {
                own[key] = alone(key);
                progress.advance(1);
            });
        }
        if (!spec.unfitted(spec.general()).isEmpty()) {
            TrackFit only = count == 1 ? own[0] : null;
            TrackFit shared = only == null ? pooled() : only;
            plans.share(Plan.of(shared, only == null));
            if (borrowers.get() == count || dataset.key(0) == null) {
                countIfUnconverged(shared);
            }
            explain(shared, count, borrowers.get());
        }
    }

    /** Says what the estimator will mend, beside the outliers, which every run counts. */
    void remarkOnFaults() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (int key = 0; key < dataset.keyCount(); key++) {
            Series fixes = Extracts.series(dataset, plans.channel(), key);
            for (Mended.Remark remark : plans.of(dataset.key(key))
                    .estimator()
                    .mend(fixes, Gate.off())
                    .remarks()) {
                counts.merge(remark.text(), remark.rows(), Integer::sum);
            }
        }
        counts.forEach((text, rows) -> {
            if (rows > 0) {
                input.console().remark(rows + (rows == 1 ? " row " : " rows ") + text);
            }
        });
    }

    /** Returns null for a key whose values are given, or that borrows. */
    private @Nullable TrackFit alone(int key) {
        String name = dataset.key(key);
        Variant variant = plans.variant(name);
        if (spec.unfitted(variant).isEmpty()) {
            return null;
        }
        if (dataset.keyCount() > 1 && plans.isGeneral(variant) && fixCount(key) < FEWEST_OWN_FIXES) {
            borrowers.incrementAndGet();
            return null;
        }
        TrackFit fit = Estimators.fitTracks(
                spec.recipe(variant), List.of(Extracts.series(dataset, plans.channel(), key)), gate);
        if (name != null) {
            plans.put(name, Plan.of(fit, false));
            countIfUnconverged(fit);
        }
        return fit;
    }

    private int fixCount(int key) {
        int count = 0;
        for (int at = 0; at < dataset.length(key); at++) {
            int row = dataset.row(key, at);
            count +=
                    Double.isNaN(dataset.values().get(row, 0) + dataset.values().get(row, 1)) ? 0 : 1;
        }
        return count;
    }

    private void countIfUnconverged(TrackFit track) {
        unconverged.addAndGet(track.fit().isPresent() && !track.fit().get().converged() ? 1 : 0);
    }

    /** Fits to the middle of each key's rows, over keys spread through the file. */
    private TrackFit pooled() {
        List<Series> sample = new ArrayList<>();
        int keys = Math.min(dataset.keyCount(), POOLED_KEYS);
        int share = Math.max(FEWEST_OWN_FIXES, POOLED_ROWS / keys);
        boolean isUsed = borrowers.get() > 0 || input.job().task() == Job.Task.FIT;
        for (int i = 0; isUsed && i < keys; i++) {
            int key = (int) ((long) i * dataset.keyCount() / keys);
            int from = Math.max(0, (dataset.length(key) - share) / 2);
            sample.add(
                    Extracts.series(dataset, plans.channel(), key, from, Math.min(dataset.length(key), from + share)));
        }
        return Estimators.fitTracks(spec.recipe(spec.general()), sample, gate);
    }

    private void explain(TrackFit shared, int keys, int borrowing) {
        Console console = input.console();
        Recipe recipe = shared.recipe();
        if ((keys == 1 || borrowing > 0) && shared.method() == TrackFit.Method.USUAL_VALUES) {
            console.remark("the fixes are too few, or too still, to fit " + recipe + ", so it takes usual values: "
                    + recipe.fixedValues().entrySet().stream()
                            .map(value -> value.getKey() + " " + value.getValue())
                            .collect(Collectors.joining(", ")));
        } else if (keys == 1) {
            console.remark("fitted " + recipe + " to the whole track");
        } else if (borrowing == keys) {
            console.remark("fitted " + recipe + " to all " + keys + " tracks together, since each has few fixes");
        } else {
            console.remark("fitted " + recipe + " to each of " + (keys - borrowing) + " tracks"
                    + (borrowing == 0
                            ? ""
                            : "; " + borrowing + " with fewer than " + FEWEST_OWN_FIXES + " fixes borrow from all"));
        }
        if (unconverged.get() > 0) {
            console.remark("the fit did not converge for " + unconverged + " of the tracks; --summary says which");
        }
    }
}
