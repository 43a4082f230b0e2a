package dev.kalmia.internal.linear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.EngineState;
import dev.kalmia.internal.engine.Frame;
import dev.kalmia.internal.engine.Leap;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.engine.Sensors;
import dev.kalmia.internal.engine.Stretches;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.GaussianFilter;
import dev.kalmia.internal.road.Linearisation;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import org.jspecify.annotations.Nullable;

/** The engine, as the road sees it. */
public class LinearFilter implements GaussianFilter {
    protected final Engine engine;
    private double[] numbers = {};
    private @Nullable Stretches stretches;

    public LinearFilter(Model model) {
        this(new Engine(model));
    }

    protected LinearFilter(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        engine.step(interval, y, u);
    }

    @Override
    public void step(Series series, int from, int to, double[] totals) {
        stretches = stretches == null ? new Stretches(engine) : stretches;
        double squares = engine.squares();
        long count = engine.count();
        stretches.take(series, from, to);
        totals[0] += engine.squares() - squares;
        totals[1] += (double) (engine.count() - count);
    }

    @Override
    public Estimate state() {
        return engine;
    }

    @Override
    public Estimate snapshot() {
        return engine.state();
    }

    @Override
    public Estimate signal() {
        return engine.signal();
    }

    @Override
    public @Nullable String remark() {
        return engine.lostDigits() ? Engine.LOST_DIGITS : null;
    }

    @Override
    public int lastCount() {
        return engine.lastCount();
    }

    @Override
    public double lastSquares() {
        return engine.lastSquares();
    }

    @Override
    public double lastLogLikelihood() {
        return engine.lastLogLikelihood();
    }

    @Override
    public double logLikelihood() {
        return engine.logLikelihood();
    }

    @Override
    public Update lastUpdate() {
        return engine.lastUpdate();
    }

    @Override
    public String kernel() {
        return engine.kernel();
    }

    @Override
    public long squareRootRowCount() {
        return engine.squareRootRowCount();
    }

    @Override
    public void reset() {
        engine.reset();
    }

    @Override
    public void copyFrom(Filter other) {
        ((LinearFilter) other).engine.save(numbers(), 0);
        engine.load(numbers, 0);
    }

    @Override
    public void write(Packer to) {
        to.write(numbers(), engine.save(numbers, 0));
    }

    @Override
    public void read(Packer from) {
        if (from.read(numbers()) != engine.load(numbers, 0)) {
            throw new IllegalArgumentException("the saved numbers are not those of this model");
        }
    }

    @Override
    public long rowCount() {
        return engine.rowCount();
    }

    @Override
    public void predict(double interval, double[] u) {
        engine.predict(interval, u);
    }

    @Override
    public void update(double[] y, double[] u) {
        engine.update(y, u);
    }

    @Override
    public void update(double[] y, double[][] c, double[][] r) {
        engine.update(y, c, r);
    }

    @Override
    public Score score(double[] y, double[] u) {
        return engine.score(y, u);
    }

    @Override
    public Score score(double[] y, double[][] c, double[][] r) {
        return engine.score(y, c, r);
    }

    @Override
    public void reserve(int values) {
        engine.reserve(values);
    }

    @Override
    public Runnable mark() {
        double[] saved = new double[engine.savedSize()];
        engine.save(saved, 0);
        return new Mark(engine, saved, engine.run());
    }

    @Override
    public byte[] saveState() {
        return EngineState.write(engine);
    }

    @Override
    public void restoreState(byte[] state) {
        EngineState.read(state, engine);
    }

    @Override
    public void setMoments(double[] moments) {
        engine.setMoments(moments);
    }

    @Override
    public boolean readMoments(double[] moments) {
        Belief belief = engine.belief();
        if (belief.factored) {
            return Moments.read(engine, moments);
        }
        copy(belief.moments, moments);
        return true;
    }

    @Override
    public boolean isAngle(int state) {
        return false;
    }

    @Override
    public void linearise(Linearisation row) {
        Frame frame = engine.frame();
        int n = engine.stateCount();
        row.standStill();
        for (long move = 0; move < frame.moves; move++) {
            double[] motion = engine.lastMove(move).packed;
            row.append(motion, motion, n * n, motion, 2 * n * n);
            if (move == 0 && frame.leaps()) {
                Leap leap = engine.lastLeap();
                double[] noise = new double[n * n];
                leap.noise().expand(noise, 0);
                row.append(leap.power, noise, 0, leap.offset(), 0);
                move = frame.moves - 2;
            }
        }
        engine.lastSensors();
        Sensors sensors = engine.sensors();
        copy(sensors.rows.values, row.observation);
        copy(sensors.noise.values, row.observationNoise);
        copy(frame.y, row.values);
        for (int s = 0; s < row.shift.length; s++) {
            row.shift[s] = sensors.shift(s, frame.inputs);
        }
    }

    private static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Mark(Engine engine, double[] saved, int settling) implements Runnable {
        @Override
        public void run() {
            engine.load(saved, 0);
            engine.resumeRun(settling);
        }
    }

    private double[] numbers() {
        if (numbers.length == 0) {
            numbers = new double[engine.maxSavedSize()];
        }
        return numbers;
    }
}
