package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.result.Findings;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.model.ModelException;
import dev.kalmia.model.RowException;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The filters of all keys and channels of a stream. It takes each key's rows in time order, and answers them. */
final class Filters {
    /** A stream's diagnostics use this many of each series' latest rows, so that memory stays constant. */
    private static final int DIAGNOSED_ROWS = 100_000;

    private final Job job;
    private final OutputColumns columns;
    private final @Nullable Findings findings;
    private final @Nullable Lagging lagging;
    private final Gate gate;
    private final boolean steady;
    private final IdentityHashMap<Plan, Lane.Desk> desks = new IdentityHashMap<>();
    private final List<KeyState> keys = new ArrayList<>();
    private final List<@Nullable String> names = new ArrayList<>();
    private final Channel[] channels;
    private final double[][] ys;
    private final double[][] us;
    private boolean warnedOfGaps;

    Filters(Job job, OutputColumns columns, @Nullable Findings findings) {
        this.job = job;
        this.columns = columns;
        this.findings = findings;
        gate = Settings.gate(job.arguments());
        steady = job.arguments().has(Option.STEADY);
        lagging = job.arguments().has(Option.LAG) ? new Lagging(job, columns) : null;
        if (steady && gate.isOn()) {
            throw new KalmiaException("a fixed gain cannot leave out outliers; drop --steady, or give --gate off");
        }
        channels = new Channel[job.channels().size()];
        ys = new double[channels.length][];
        us = new double[channels.length][];
        for (int c = 0; c < channels.length; c++) {
            channels[c] = job.channels().get(c).channel();
            ys[c] = new double[channels[c].observations().size()];
            us[c] = new double[channels[c].inputCount()];
        }
    }

    int keyCount() {
        return keys.size();
    }

    KeyState key(int index) {
        return keys.get(index);
    }

    /** Returns a key's text; empty if the table has no keys. */
    String name(int index) {
        String name = names.get(index);
        return name == null ? "" : name;
    }

    /** Starts the next key. */
    KeyState add(@Nullable String name) {
        Lane[] lanes = new Lane[channels.length];
        for (int c = 0; c < lanes.length; c++) {
            Plans plans = job.channels().get(c);
            Plan plan = plans.of(name);
            Lane.Desk desk = desks.get(plan);
            if (desk == null) {
                desk = new Lane.Desk(steady ? steadyStepper(plans, plan) : new OrdinaryStepper(plan.model(), gate));
                desks.put(plan, desk);
            }
            lanes[c] = new Lane(plan, desk);
            lanes[c].log = findings == null ? null : findings.start(name, plans, columns.cells(c), DIAGNOSED_ROWS);
        }
        KeyState state = new KeyState(lanes);
        keys.add(state);
        names.add(name);
        return state;
    }

    private Stepper steadyStepper(Plans plans, Plan plan) {
        try {
            return new SteadyStepper(plan.model(), job.spacing(plans.channel()));
        } catch (ModelException mistake) {
            throw plans.spec().placed(mistake);
        }
    }

    /** Tells whether a row's key has already used a later one. */
    boolean isBehind(Row row) {
        Time last = keys.get(row.key).time;
        return last != null
                && row.time.compareTo(last) < 0
                && job.roles().time().isPresent();
    }

    void take(Row row) {
        KeyState key = keys.get(row.key);
        try {
            for (int c = 0; c < channels.length; c++) {
                take(row, key, c);
            }
        } catch (RowException mistake) {
            throw job.input().mistake(row.line, mistake.problem(), mistake);
        }
        key.time = row.time;
        if (lagging == null) {
            answered(row, key);
        } else {
            lagging.hold(row, key);
        }
    }

    private void take(Row row, KeyState key, int c) {
        Lane lane = key.lanes[c];
        ResultLayout cells = columns.cells(c);
        double interval = key.time == null ? 1 : channels[c].clock().interval(key.time, row.time);
        if (interval != Math.rint(interval) && !lane.plan.model().isContinuous()) {
            throw new RowException(
                    0,
                    "this time is " + interval + " steps after the last, off the grid that the earlier ones fell on;"
                            + " add form: continuous to the model file, or give a finer --step");
        }
        channels[c].pick(row.values, ys[c], us[c]);
        Stepper stepper = lane.stepper();
        Verdict verdict = stepper.step(interval, ys[c], us[c], cells, row.cells[c]);
        if (lagging == null) {
            stepper.putEstimates(cells, row.cells[c]);
        } else {
            lagging.step(key, c, verdict, interval, ys[c], us[c]);
        }
        if (lane.log != null) {
            lane.log.addWork(stepper.kernel(), stepper.tookSquareRoots() ? 1 : 0);
        }
        if (steady && !warnedOfGaps) {
            warnOfGaps(row, ys[c], key.time == null ? 0 : interval / job.spacing(channels[c]));
        }
    }

    private void warnOfGaps(Row row, double[] y, double steps) {
        boolean gap = steps > 1.5;
        for (double value : y) {
            gap |= Double.isNaN(value);
        }
        if (gap) {
            warnedOfGaps = true;
            job.input()
                    .console()
                    .remark("line " + row.line + " has a gap: the fixed gain coasts, and its standard deviations are"
                            + " too small for a while after each one");
        }
    }

    /** Marks a row whose cells are final. */
    static void answered(Row row, KeyState key) {
        row.isAnswered = true;
        for (int c = 0; c < key.lanes.length; c++) {
            if (key.lanes[c].log != null) {
                key.lanes[c].log.add(row.time, row.values, row.cells[c]);
            }
        }
    }

    /** Answers a key's oldest waiting row from the rows so far. Returns false if none waits. */
    boolean answerEarly(int key) {
        return lagging != null && lagging.answerOldest(keys.get(key));
    }

    /** Returns how many rows the lag holds back when all keys keep sending. */
    long rowsLagging() {
        return lagging == null ? 0 : (long) lagging.lag() * keys.size();
    }
}
