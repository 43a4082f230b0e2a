package dev.kalmia.cli.internal.plan;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.fit.Fit;
import dev.kalmia.fit.Fitter;
import dev.kalmia.fit.TooFewValuesException;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.io.internal.modelfile.Variant;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Screening;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits one channel's unknowns: to each key alone where it has enough values, and otherwise to many keys together. */
final class Fitting {
    /** A key is fitted alone if it has this many values for each unknown. */
    private static final int VALUES_PER_PARAMETER = 10;

    /** A fit to many keys takes an even sample of them, of about this many rows. */
    private static final int POOLED_ROWS = 20_000;

    private static final int FEWEST_POOLED_KEYS = 6;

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

    /** Fits whatever has no value. */
    void fit() {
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
            Fit fit = alone(family, 0);
            progress.advance(1);
            plans.share(plans.planOf(variant, family, fit.parameters(), Optional.of(fit), false));
            if (input.job().task() != Job.Task.FIT && input.job().cutoff().isEmpty()) {
                input.console().remark("fitted " + name() + " to the whole file first: " + values(fit));
            }
        } catch (KalmiaException mistake) {
            throw placed(mistake, 0);
        }
        remarkOnFits();
    }

    private void fitKeys() {
        Variant general = plans.variant(null);
        ParametricModel common = plans.family(general);
        AtomicInteger fitted = new AtomicInteger();
        boolean[] borrows = new boolean[dataset.keyCount()];
        BitSet borrowers = new BitSet();
        try (Progress progress = Progress.of(input.console(), "fitting " + name(), dataset.keyCount())) {
            Parallel.forEach(dataset.keyCount(), key -> {
                Variant variant = plans.variant(dataset.key(key));
                boolean mayBorrow = plans.isGeneral(variant);
                ParametricModel family = mayBorrow ? common : plans.family(variant);
                if (!family.parameters().isEmpty()) {
                    Fit fit = ofKey(family, key, mayBorrow);
                    borrows[key] = fit == null;
                    if (fit != null) {
                        fitted.incrementAndGet();
                        Plan plan = plans.planOf(variant, family, fit.parameters(), Optional.of(fit), false);
                        plans.put(dataset.key(key), withErrors(plan));
                    }
                }
                progress.advance(1);
            });
            IntStream.range(0, borrows.length).filter(key -> borrows[key]).forEach(borrowers::set);
            if (!borrowers.isEmpty()) {
                lend(borrowers);
            }
            // A fitted file also needs values for the keys that it has not seen.
            if (!common.parameters().isEmpty() && input.job().task() == Job.Task.FIT) {
                sharePooled(common);
            }
        }
        if (fitted.get() > 0 || !borrowers.isEmpty()) {
            input.console()
                    .remark("fitted " + name() + " to each of " + fitted + " keys"
                            + (borrowers.isEmpty()
                                    ? ""
                                    : "; " + borrowers.cardinality() + " with too few rows borrow from the rest"));
            remarkOnFits();
        }
    }

    private void sharePooled(ParametricModel family) {
        Fit fit = pooled(family);
        plans.share(plans.planOf(plans.variant(null), family, fit.parameters(), Optional.of(fit), true));
    }

    /** Gives keys the ratios of all the keys' variances, or the values themselves where the model states its own unit. */
    void lend(BitSet keys) {
        Variant general = plans.variant(null);
        ParametricModel family = plans.family(general);
        try {
            List<Series> sample = screened(sample(), family);
            Set<String> variances = Estimators.commonScale(family, sample);
            if (variances.isEmpty()) {
                sharePooled(family);
                return;
            }
            Lender lender = new Lender(family, variances, sample, channel.transform());
            int[] borrowers = keys.stream().toArray();
            Parallel.forEach(borrowers.length, index -> {
                int key = borrowers[index];
                Series series = Extracts.series(dataset, channel, key);
                Map<String, Double> values = lender.parametersFor(series);
                plans.put(dataset.key(key), plans.planOf(general, family, values, Optional.of(lender.fit), true));
            });
        } catch (TooFewValuesException mistake) {
            throw placed(mistake, -1);
        }
    }

    /** Standard errors are worked out when first asked for, and here all the cores are at work. */
    Plan withErrors(Plan plan) {
        if (input.job().task() == Job.Task.FIT || input.job().wantsSummary()) {
            plan.parameters().keySet().forEach(plan::standardError);
        }
        return plan;
    }

    void remarkOnFits() {
        new FitRemarks(input, dataset, plans).make();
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

    Fit pooled(ParametricModel family) {
        try {
            return fitter.fit(family, screened(sample(), family));
        } catch (KalmiaException mistake) {
            throw placed(mistake, -1);
        }
    }

    List<Integer> sample() {
        int stride = Math.min(1 + dataset.rowCount() / POOLED_ROWS, 1 + dataset.keyCount() / FEWEST_POOLED_KEYS);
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
    List<Series> screened(List<Integer> keys, ParametricModel family) {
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
    KalmiaException placed(KalmiaException mistake, int key) {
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

    String name() {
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
