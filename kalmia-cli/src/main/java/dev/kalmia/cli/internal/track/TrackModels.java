package dev.kalmia.cli.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.plan.Parallel;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Recipe;
import dev.kalmia.internal.track.GpsFit;
import dev.kalmia.internal.track.GpsFit.Method;
import dev.kalmia.internal.track.PlaneModel;
import dev.kalmia.io.internal.modelfile.SeriesName;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each key's parameters: given by the model file, fitted to its own fixes, or borrowed from all the keys together. */
final class TrackModels {
    /** Four parameters fitted to fewer fixes than this are mostly noise. */
    private static final int FEWEST_OWN_FIXES = 20;

    private static final int POOLED_ROWS = 6000;
    private static final int POOLED_KEYS = 1000;

    /** A recipe with all its values, and the search that found them. */
    record Chosen(Recipe recipe, PlaneModel model, Method method, Optional<Fit> fit, boolean isBorrowed) {
        /** Returns the method in words. */
        String how() {
            return method.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }

        static Chosen of(GpsFit fitted, boolean isBorrowed) {
            return new Chosen(
                    fitted.recipe(), new PlaneModel(fitted.recipe()), fitted.method(), fitted.fit(), isBorrowed);
        }
    }

    private final TrackJob job;
    private final Map<String, Chosen> own = new LinkedHashMap<>();
    private @Nullable Chosen general;
    private boolean needsData;

    /** Takes what the model file gives. */
    TrackModels(TrackJob job) {
        this.job = job;
        general = given(job.spec.general());
        for (Map.Entry<SeriesName, Variant> entry : job.spec.series().entrySet()) {
            String key = entry.getKey().key();
            Chosen chosen = key == null ? null : given(entry.getValue());
            if (key != null && chosen != null) {
                own.put(key, chosen);
            }
        }
    }

    private @Nullable Chosen given(Variant variant) {
        Recipe recipe = job.spec.recipe(variant);
        try {
            PlaneModel.requireSuitable(recipe);
        } catch (KalmiaException unsuitable) {
            throw job.spec.mistake("components", String.valueOf(unsuitable.getMessage()));
        }
        Input.whyNotFit(job.arguments).ifPresent(reason -> job.spec.requireFitted(recipe.parameters(), reason));
        needsData |= !recipe.parameters().isEmpty();
        return recipe.parameters().isEmpty()
                ? Chosen.of(new GpsFit(recipe, Method.GIVEN, Optional.empty()), false)
                : null;
    }

    /** Tells whether anything is left to be fitted. */
    boolean needsData() {
        return needsData;
    }

    /** Fits what was not given, spreading the keys over the cores. */
    void fit(Dataset dataset) {
        if (!needsData) {
            return;
        }
        int count = dataset.keyCount();
        @Nullable Chosen[] fitted = new Chosen[count];
        try (Progress progress = Progress.of(job.input.console(), "fitting tracks", count)) {
            Parallel.forEach(count, key -> {
                fitted[key] = fitAlone(dataset, key);
                progress.advance(1);
            });
        }
        int borrowers = 0;
        for (int key = 0; key < count; key++) {
            Chosen chosen = fitted[key];
            String name = dataset.key(key);
            if (chosen != null && name != null) {
                own.put(name, chosen);
            }
            borrowers += chosen == null && !own.containsKey(name) ? 1 : 0;
        }
        if (general == null) {
            general = count == 1 && fitted[0] != null ? fitted[0] : pooled(dataset, borrowers);
            explain(general, count, borrowers);
        }
    }

    private @Nullable Chosen fitAlone(Dataset dataset, int key) {
        Variant variant = job.spec.variant(dataset.key(key), null);
        boolean mayBorrow = dataset.keyCount() > 1 && variant.equals(job.spec.general());
        if (own.containsKey(dataset.key(key)) || (variant.equals(job.spec.general()) && general != null)) {
            return null;
        }
        Series fixes = TrackJob.series(job.rows(dataset, key));
        return mayBorrow && GpsFit.fixCount(fixes) < FEWEST_OWN_FIXES
                ? null
                : Chosen.of(GpsFit.of(job.spec.recipe(variant), List.of(fixes), job.gate), false);
    }

    /** Fits to the middle of each key's rows, over keys spread through the file. */
    private Chosen pooled(Dataset dataset, int borrowers) {
        List<Series> sample = new ArrayList<>();
        int keys = Math.min(dataset.keyCount(), POOLED_KEYS);
        int share = Math.max(FEWEST_OWN_FIXES, POOLED_ROWS / keys);
        boolean isUsed = borrowers > 0 || job.arguments.command().equals("fit");
        for (int i = 0; isUsed && i < keys; i++) {
            List<TrackRow> rows = job.rows(dataset, (int) ((long) i * dataset.keyCount() / keys));
            int from = Math.max(0, (rows.size() - share) / 2);
            sample.add(TrackJob.series(rows.subList(from, Math.min(rows.size(), from + share))));
        }
        return Chosen.of(GpsFit.of(job.spec.recipe(job.spec.general()), sample, job.gate), true);
    }

    private void explain(Chosen shared, int keys, int borrowers) {
        if ((keys == 1 || borrowers > 0) && shared.method == Method.USUAL_VALUES) {
            job.remark("the fixes are too few, or too still, to fit " + shared.recipe + ", so it takes usual values: "
                    + shared.recipe.fixedValues().entrySet().stream()
                            .map(value -> value.getKey() + " " + value.getValue())
                            .collect(Collectors.joining(", ")));
        } else if (keys == 1) {
            job.remark("fitted " + shared.recipe + " to the whole track");
        } else if (borrowers == keys) {
            job.remark("fitted " + shared.recipe + " to all " + keys + " tracks together, since each has few fixes");
        } else {
            job.remark("fitted " + shared.recipe + " to each of " + (keys - borrowers) + " tracks"
                    + (borrowers == 0
                            ? ""
                            : "; " + borrowers + " with fewer than " + FEWEST_OWN_FIXES + " fixes borrow from all"));
        }
        int unsettled = 0;
        for (Chosen chosen : own.isEmpty() ? List.of(shared) : own.values()) {
            unsettled += chosen.fit.isPresent() && !chosen.fit.get().converged() ? 1 : 0;
        }
        if (unsettled > 0) {
            job.remark("the fit did not converge for " + unsettled + " of the tracks; --summary says which");
        }
    }

    /** Returns a key's model; for null, that of keys with none of their own. */
    Chosen of(@Nullable String key) {
        return own.getOrDefault(key, Objects.requireNonNull(general));
    }

    /** Returns the keys that have their own. */
    Map<String, Chosen> own() {
        return Collections.unmodifiableMap(own);
    }
}
