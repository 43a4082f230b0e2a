package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.plan.Clock;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Lane;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.RowException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/** Gives each key of a stream its lanes: one for each channel, with that key's estimator and the channel's clock. */
final class StreamLanes implements Function<String, List<Lane<Time>>> {
    private final Setup setup;
    private final IdentityHashMap<Plan, Lane<Time>> lanes = new IdentityHashMap<>();
    private boolean warnedOfGaps;

    /** How many of its usual steps the last interval was, under a fixed gain. */
    private double steps;

    StreamLanes(Setup setup) {
        this.setup = setup;
        if (setup.job().steady() && setup.roles().gate().isOn()) {
            throw new KalmiaException("a fixed gain cannot leave out outliers; drop --steady, or give --gate off");
        }
    }

    @Override
    public List<Lane<Time>> apply(String key) {
        List<Lane<Time>> ofKey = new ArrayList<>();
        for (Plans plans : setup.channels()) {
            ofKey.add(lanes.computeIfAbsent(
                    plans.of(setup.roles().key() < 0 ? null : key), plan -> lane(plans, plan.estimator())));
        }
        return ofKey;
    }

    private Lane<Time> lane(Plans plans, Estimator estimator) {
        if (setup.roles().isTrack()) {
            // In whole nanoseconds, so that the bits are those of GpsTracker.
            Lane<Long> nanos = Lane.ofTicks(estimator, 1e9);
            return new Lane<>(estimator, (from, to) -> nanos.interval().applyAsDouble(from.toNanos(), to.toNanos()));
        }
        Clock clock = plans.channel().clock();
        double spacing = setup.job().steady() ? setup.spacing(plans.channel()) : Double.NaN;
        try {
            return new Lane<>(setup.job().steady() ? estimator.withFixedGain(spacing) : estimator, (from, to) -> {
                double interval = clock.interval(from, to);
                if (interval != Math.rint(interval) && !estimator.isContinuous()) {
                    throw new RowException(
                            0,
                            "this time is " + interval
                                    + " steps after the last, off the grid that the earlier ones fell on;"
                                    + " add form: continuous to the model file, or give a finer --step");
                }
                steps = interval / spacing;
                return interval;
            });
        } catch (ModelException mistake) {
            throw plans.spec().placed(mistake);
        }
    }

    /** Takes a row that a fixed gain has just filtered. */
    void warnOfGaps(StreamRow row, int lane) {
        boolean gap = steps > 1.5;
        for (double value : row.observations(lane)) {
            gap |= Double.isNaN(value);
        }
        if (gap && !warnedOfGaps) {
            warnedOfGaps = true;
            setup.input()
                    .console()
                    .remark("line " + row.line + " has a gap: the fixed gain coasts, and its standard deviations are"
                            + " too small for a while after each one");
        }
    }
}
