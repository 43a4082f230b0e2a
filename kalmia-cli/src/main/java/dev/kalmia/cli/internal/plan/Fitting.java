package dev.kalmia.cli.internal.plan;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.fit.Choice;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.TooFewValuesException;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Screening;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Fits one channel's unknowns: to each key alone where it has enough values, and otherwise to many keys together. */
final class Fitting {
    /** A key is fitted alone if it has this many values for each unknown. */
    private static final int VALUES_PER_PARAMETER = 10;

    /** A fit to many keys takes an even sample of them, of about this many rows. */
    private static final int POOLED_ROWS = 20_000;

    private static final int KEYS_THAT_CHOOSE = 6;

    private final Input input;
    private final Dataset dataset;
    private final Plans plans;
    private final Channel channel;
    private final Gate gate;
    private final Fitter fitter = Fitter.standard();

    Fitting(Input input, Dataset dataset, Plans plans) {
        this.input = input;
        this.dataset = dataset;
        this.plans = plans;
        channel = plans.channel();
        gate = input.roles().gate();
    }

    /** Chooses one recipe for all keys, from the longest. The plans at hand are those of a level, which screens. */
    Choice choose(double[] periods) {
        List<Integer> keys = new ArrayList<>();
        for (int key = 0; key < dataset.keyCount(); key++) {
            keys.add(key);
        }
        if (keys.size() > KEYS_THAT_CHOOSE) {
            keys.sort(Comparator.comparingInt(key -> -dataset.length(key)));
            keys = dataset.length(keys.get(0)) < 5 * VALUES_PER_PARAMETER
                    ? sample()
                    : keys.subList(0, KEYS_THAT_CHOOSE);
        }
        try (Progress progress = Progress.of(input.console(), "choosing a model for " + name(), 0)) {
            List<Series> series = screened(keys, plans.family(plans.variant(null)));
            return fitter.withProgress(stage -> progress.rename("trying " + stage.stage() + " on " + name()))
                    .choose(series, periods);
        } catch (TooFewValuesException mistake) {
            throw placed(mistake, -1);
        }
    }

    /** Fits whatever has no value. A choice, if there was one, may already hold the fit. */
    void fit(@Nullable Choice choice) {
        if (dataset.key(0) != null) {
            fitKeys();
            return;
        }
        Variant variant = plans.variant(null);
        ParametricModel family = plans.family(variant);
        if (family.parameters().isEmpty()) {
            return;
        }
        try (Progress progress = Progress.of(input.console(), "fitting " + name(), 0)) {
            Fit fit = choice != null && !gate.isOn() && !channel.isAngle(0) ? choice.fit() : alone(family, 0);
            progress.advance(1);
            plans.share(plans.planOf(variant, family, fit, false));
            if (choice == null && input.job().task() != Job.Task.FIT) {
                input.console().remark("fitted " + name() + " to the whole file first: " + values(fit));
            }
            for (String remark : fit.remarks()) {
                input.console().remark(name() + ": " + remark);
            }
        } catch (KalmiaException mistake) {
            throw placed(mistake, 0);
        }
    }

    private void fitKeys() {
        Variant general = plans.variant(null);
        ParametricModel common = plans.family(general);
        boolean wantsErrors = input.job().task() == Job.Task.FIT || input.job().wantsSummary();
        AtomicInteger fitted = new AtomicInteger();
        AtomicInteger borrowers = new AtomicInteger();
        AtomicInteger unconverged = new AtomicInteger();
        try (Progress progress = Progress.of(input.console(), "fitting " + name(), dataset.keyCount())) {
            Parallel.forEach(dataset.keyCount(), key -> {
                String text = Objects.requireNonNull(dataset.key(key));
                Variant variant = plans.variant(text);
                boolean mayBorrow = plans.isGeneral(variant);
                ParametricModel family = mayBorrow ? common : plans.family(variant);
                if (!family.parameters().isEmpty()) {
                    Fit fit = ofKey(family, key, mayBorrow);
                    (fit == null ? borrowers : fitted).incrementAndGet();
                    if (fit != null) {
                        plans.put(text, plans.planOf(variant, family, fit, false));
                        unconverged.addAndGet(fit.converged() ? 0 : 1);
                        if (wantsErrors) {
                            // They are worked out when first asked for, and here all the cores are at work.
                            plans.of(text)
                                    .standardError(family.parameters().get(0).name());
                        }
                    }
                }
                progress.advance(1);
            });
            // A fitted file also needs values for the keys that it has not seen.
            if (borrowers.get() > 0
                    || (!common.parameters().isEmpty() && input.job().task() == Job.Task.FIT)) {
                plans.share(plans.planOf(general, common, pooled(common), true));
            }
        }
        if (fitted.get() + borrowers.get() > 0) {
            input.console()
                    .remark("fitted " + name() + " to each of " + fitted + " keys"
                            + (borrowers.get() == 0 ? "" : "; " + borrowers + " with too few rows borrow from the rest")
                            + (unconverged.get() == 0 ? "" : "; " + unconverged + " did not converge (see --summary)"));
        }
    }

    /** Returns null for a key that borrows. */
    private @Nullable Fit ofKey(ParametricModel family, int key, boolean mayBorrow) {
        int enough = VALUES_PER_PARAMETER * family.parameters().size();
        if (mayBorrow && Extracts.valueCount(dataset, channel, key) < enough) {
            return null;
        }
        try {
            return alone(family, key);
        } catch (KalmiaException mistake) {
            if (mayBorrow && mistake instanceof TooFewValuesException) {
                return null;
            }
            throw placed(mistake, key);
        }
    }

    private Fit alone(ParametricModel family, int key) {
        Series series = Extracts.series(dataset, channel, key);
        if (!gate.isOn()) {
            return fitter.fit(family, series);
        }
        Fit[] last = new Fit[1];
        Screening.whileFitting(series, gate, kept -> {
            last[0] = fitter.fit(family, kept);
            return last[0].model();
        });
        return last[0];
    }

    private Fit pooled(ParametricModel family) {
        try {
            return fitter.fit(family, screened(sample(), family));
        } catch (KalmiaException mistake) {
            throw placed(mistake, -1);
        }
    }

    private List<Integer> sample() {
        int stride = Math.min(1 + dataset.rowCount() / POOLED_ROWS, 1 + dataset.keyCount() / KEYS_THAT_CHOOSE);
        List<Integer> keys = new ArrayList<>();
        for (int first = 0; first < dataset.keyCount(); first += stride) {
            int longest = first;
            for (int key = first; key < Math.min(first + stride, dataset.keyCount()); key++) {
                longest = dataset.length(key) > dataset.length(longest) ? key : longest;
            }
            keys.add(longest);
        }
        return keys;
    }

    /** Returns these keys' series, without their outliers where there is a gate and enough values to find them. */
    private List<Series> screened(List<Integer> keys, ParametricModel family) {
        List<Series> all = new ArrayList<>();
        for (int key : keys) {
            Series series = Extracts.series(dataset, channel, key);
            if (gate.isOn() && Extracts.valueCount(dataset, channel, key) >= 2 * VALUES_PER_PARAMETER) {
                try {
                    series = Screening.whileFitting(
                                    series,
                                    gate,
                                    kept -> fitter.fit(family, kept).model())
                            .kept();
                } catch (TooFewValuesException tooShortToScreen) {
                    // Its values still count among the rest.
                }
            }
            all.add(series);
        }
        return all;
    }

    /** Gives a mistake its place: in the model, at a row of a key, or in the whole column if the key is -1. */
    private KalmiaException placed(KalmiaException mistake, int key) {
        if (mistake instanceof ModelException model) {
            return plans.spec().placed(model);
        }
        if (mistake instanceof RowException row && key >= 0) {
            return input.mistake(dataset.line(dataset.row(key, (int) row.row())), row.problem(), row);
        }
        String ofKey = key < 0 || dataset.key(key) == null ? "" : ", key " + dataset.key(key);
        return new KalmiaException(
                input.table().name() + ", column " + name() + ofKey + ": " + mistake.getMessage(), mistake);
    }

    private String name() {
        return String.join(", ", channel.observations());
    }

    private static String values(Fit fit) {
        List<String> values = new ArrayList<>();
        for (String name : fit.parameters().keySet()) {
            values.add(name + " " + Decimals.brief(fit.value(name)));
        }
        return String.join(", ", values);
    }
}
