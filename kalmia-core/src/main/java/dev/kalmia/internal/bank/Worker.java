package dev.kalmia.internal.bank;

import static dev.kalmia.internal.bank.TileLayout.LANES;

import dev.kalmia.internal.codegen.LaneRoutine;
import dev.kalmia.internal.codegen.LaneRunner;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Frame;
import dev.kalmia.internal.engine.Motion;
import dev.kalmia.internal.engine.RowChecks;
import dev.kalmia.internal.engine.Sensors;
import dev.kalmia.internal.kernel.Pattern;
import dev.kalmia.internal.kernel.RoutineCache;
import dev.kalmia.internal.kernel.Symbols;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's tools for stepping tiles. A tile is stepped into a spare one, and then each lane that faulted is taken
 * again from the old tile by a single filter.
 */
public final class Worker {
    private static final double LN_TWO = Math.log(2);
    private static final double[] QUIET = new double[LANES];

    private final Lanes lanes;
    private final Pattern pattern;
    private final Engine engine;
    private final Motion motion;
    private final Sensors sensors;
    private final RowChecks checks;
    private final boolean sharesCoefficients;
    private final double[] y;
    private final double[] u;
    private final double[] held;
    private final double[] moments;
    private final double[][] values;
    private final double[][] outcome;
    private final double[] faults;
    private final double[][] ownMotion;
    private final double[][] ownSensors;
    private final int[] motionPlaces;
    private final int[] sensorPlaces;
    private double[][] spare;
    private @Nullable LaneRunner shared;
    private @Nullable LaneRunner own;

    public Worker(Lanes lanes) {
        this.lanes = lanes;
        pattern = lanes.structure.pattern();
        engine = new Engine(lanes.model, lanes.structure);
        motion = new Motion(lanes.model);
        sensors = new Sensors(lanes.model);
        checks = new RowChecks(lanes.model);
        y = new double[lanes.model.observationCount()];
        u = new double[lanes.model.inputCount()];
        held = new double[u.length];
        sharesCoefficients = u.length == 0 && sensors.isPlain();
        moments = new double[pattern.layout().momentsSize()];
        values = LaneRunner.newColumns(y.length, lanes.width);
        outcome = LaneRunner.newColumns(2, lanes.width);
        faults = outcome[TileSymbols.FAULT];
        spare = lanes.layout.newTile(lanes.tiled ? lanes.width : 0);
        ownMotion = new double[motion.packed.length][];
        ownSensors = new double[sensors.independent.packed.length][];
        motionPlaces = freePlaces(Symbols.MOTION, motion.packed.length);
        sensorPlaces = freePlaces(Symbols.SENSORS, sensors.independent.packed.length);
    }

    private int[] freePlaces(int array, int length) {
        int[] places = new int[length];
        int count = 0;
        for (int place = 0; place < length; place++) {
            if (pattern.isFree(array, place)) {
                places[count++] = place;
            }
        }
        return Arrays.copyOf(places, count);
    }

    /** Steps the tiles in a range. Without intervals, each is 1. */
    public void step(int fromTile, int toTile, double @Nullable [] intervals, double[][] ys, double[][] inputs) {
        for (int t = fromTile; t < toTile; t++) {
            int first = t * LANES;
            int count = Math.min(LANES, lanes.size - first);
            if (lanes.tiled) {
                stepTile(t, first, count, intervals, ys, inputs);
            } else {
                for (int series = first; series < first + count; series++) {
                    stepAlone(series, lanes.tiles[t], intervals, ys, inputs);
                }
            }
        }
    }

    private void stepTile(
            int t, int first, int count, double @Nullable [] intervals, double[][] ys, double[][] inputs) {
        LaneRunner runner = sharesCoefficients && takeSharedInterval(intervals, first, count)
                ? loadShared(first, count, ys)
                : loadOwn(first, count, intervals, ys, inputs);
        double[][] to = spare;
        runner.bind(Symbols.FROM, lanes.tiles[t]);
        runner.bind(Symbols.TO, to);
        runner.run(count);
        for (int lane = nextAlarm(0, count); lane < count; lane = nextAlarm(lane + 1, count)) {
            if (faults[lane] != 0 || !foldProduct(to, lane, first + lane)) {
                stepAlone(first + lane, to, intervals, ys, inputs);
                faults[lane] = Double.NaN;
            }
        }
        for (int j = 0; j < u.length; j++) {
            for (int lane = 0; lane < count; lane++) {
                if (faults[lane] == 0) {
                    lanes.heldInputs[j][first + lane] = inputs[j][first + lane];
                }
            }
        }
        spare = lanes.tiles[t];
        lanes.tiles[t] = to;
    }

    private int nextAlarm(int from, int count) {
        int quiet = Arrays.mismatch(outcome[TileSymbols.ALARM], from, count, QUIET, from, count);
        return quiet < 0 ? count : from + quiet;
    }

    /** Moves the product's exponent into the log-likelihood, unless it has already left the range of a double. */
    private boolean foldProduct(double[][] tile, int lane, int series) {
        double product = tile[TileLayout.PRODUCT][lane];
        if (!(product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE)) {
            return false;
        }
        int exponent = Math.getExponent(product);
        tile[TileLayout.PRODUCT][lane] = Math.scalb(product, -exponent);
        lanes.logLikelihoods[series] -= exponent * LN_TWO / 2;
        return true;
    }

    private boolean takeSharedInterval(double @Nullable [] intervals, int first, int count) {
        double interval = intervals == null ? 1 : intervals[first];
        for (int lane = 1; intervals != null && lane < count; lane++) {
            if (intervals[first + lane] != interval) {
                return false;
            }
        }
        if (!isOneMove(interval)) {
            return false;
        }
        if (motion.isContinuous()) {
            motion.prepare(interval, u);
        }
        return true;
    }

    private boolean isOneMove(double interval) {
        return motion.isContinuous() ? interval > 0 && interval < Double.POSITIVE_INFINITY : interval == 1;
    }

    private LaneRunner loadShared(int first, int count, double[][] ys) {
        for (int s = 0; s < ys.length; s++) {
            System.arraycopy(ys[s], first, values[s], 0, count);
        }
        if (shared == null) {
            shared = newRunner(TileSymbols.SHARED);
            shared.share(Symbols.MOTION, motion.packed);
            shared.share(Symbols.SENSORS, sensors.independent.packed);
        }
        return shared;
    }

    private LaneRunner loadOwn(int first, int count, double @Nullable [] intervals, double[][] ys, double[][] inputs) {
        if (own == null) {
            own = newRunner(TileSymbols.OWN);
            own.bind(Symbols.MOTION, withColumns(ownMotion, motionPlaces));
            own.bind(Symbols.SENSORS, withColumns(ownSensors, sensorPlaces));
        }
        for (int lane = 0; lane < count; lane++) {
            int series = first + lane;
            double interval = intervals == null ? 1 : intervals[series];
            if (lanes.saved[series] == null && isOneMove(interval) && prepare(series, interval, ys, inputs)) {
                spread(motion.packed, motionPlaces, ownMotion, lane);
                spread(sensors.independent.packed, sensorPlaces, ownSensors, lane);
                for (int s = 0; s < y.length; s++) {
                    values[s][lane] = sensors.independent.values[s];
                }
            } else {
                // This faults the lane, so that the single filter takes it.
                values[0][lane] = Double.POSITIVE_INFINITY;
            }
        }
        return own;
    }

    private LaneRunner newRunner(RoutineCache<LaneRoutine> routines) {
        LaneRunner runner = new LaneRunner(routines.get(pattern).orElseThrow(), lanes.width);
        runner.bind(Symbols.VALUES, values);
        runner.bind(Symbols.OUTCOME, outcome);
        return runner;
    }

    private double[][] withColumns(double[][] array, int[] places) {
        double[][] columns = LaneRunner.newColumns(places.length, lanes.width);
        for (int k = 0; k < places.length; k++) {
            array[places[k]] = columns[k];
        }
        return array;
    }

    private static void spread(double[] packed, int[] places, double[][] tile, int lane) {
        for (int place : places) {
            tile[place][lane] = packed[place];
        }
    }

    private boolean prepare(int series, double interval, double[][] ys, double[][] inputs) {
        column(ys, series, y);
        column(inputs, series, u);
        column(lanes.heldInputs, series, held);
        try {
            checks.checkRow(y, u);
            motion.prepare(interval, motion.leadsIntoRow ? u : held);
            sensors.select(y, u);
            sensors.read(y, u);
            return true;
        } catch (RowException forTheSingleFilterToReport) {
            return false;
        }
    }

    private static void column(double[][] table, int series, double[] into) {
        for (int j = 0; j < into.length; j++) {
            into[j] = table[j][series];
        }
    }

    /** Returns this worker's single filter, in a series' state. */
    public Engine load(int series) {
        double[] saved = lanes.saved[series];
        if (saved == null) {
            lanes.layout.gather(lanes.tiles[series / LANES], series % LANES, moments);
            column(lanes.heldInputs, series, held);
            engine.resume(moments, held);
        } else {
            engine.load(saved, 0);
        }
        return engine;
    }

    private void stepAlone(int series, double[][] to, double @Nullable [] intervals, double[][] ys, double[][] inputs) {
        load(series);
        lanes.logLikelihoods[series] = lanes.logLikelihood(series);
        column(ys, series, y);
        column(inputs, series, u);
        boolean wasInLane = lanes.saved[series] == null;
        try {
            engine.step(intervals == null ? 1 : intervals[series], y, u);
        } catch (RowException problem) {
            long row = lanes.steps - lanes.firstStep[series];
            lanes.failures.put(series, new RowException(row, "in series " + series + ", " + problem.problem()));
            if (wasInLane) {
                lanes.layout.scatter(moments, to, series % LANES);
            } else {
                TileLayout.vacate(to, series % LANES);
            }
            return;
        }
        lanes.logLikelihoods[series] += engine.lastLogLikelihood();
        keep(series, to);
    }

    private void keep(int series, double[][] to) {
        Frame frame = engine.frame();
        if (lanes.tiled && !frame.belief.factored && !frame.isLossy()) {
            lanes.saved[series] = null;
            lanes.layout.scatter(frame.belief.moments, to, series % LANES);
            for (int j = 0; j < u.length; j++) {
                lanes.heldInputs[j][series] = u[j];
            }
            return;
        }
        double[] saved = lanes.saved[series];
        if (saved == null || saved == lanes.fresh || saved.length < engine.savedSize()) {
            saved = new double[engine.savedSize()];
            lanes.saved[series] = saved;
        }
        engine.save(saved, 0);
        TileLayout.vacate(to, series % LANES);
    }
}
