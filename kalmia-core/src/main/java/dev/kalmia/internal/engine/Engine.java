package dev.kalmia.internal.engine;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.kernel.Kernel;
import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.Arrays;

/**
 * The one running filter that every public filter, smoother and tracker wraps. It records each call in a frame, has it
 * worked out, and only then moves on. Steps allocate nothing. Not thread-safe.
 */
public final class Engine implements Estimate {
    public static final double[] NO_INPUTS = {};

    /** What a user is told of a row that has {@link #lostDigits}. */
    public static final String LOST_DIGITS = "rounding has cost all the digits of a state or a reading, so do not trust"
            + " the estimates near this row; check the data, and that the model is meant to be unstable or noiseless";

    /** Whether it has started, the two row counts, and the likelihood. */
    private static final int SAVED_HEADER = 3 + Likelihood.SAVED_SIZE;

    private final Model model;
    private final Layout layout;
    private final int m;
    private final Belief prior;
    final Stepper stepper;
    private final Motion motion;
    private final Settling settling;
    private final Guard guard;
    private final Recorder recorder;
    private final StateView view;
    final Likelihood likelihood = new Likelihood();
    private final boolean plain;
    private Frame current;
    private boolean started;
    long rows;
    private long squareRootRows;

    public Engine(Model model) {
        this(model, Structure.of(model));
    }

    /** Takes a structure that serves the model. */
    public Engine(Model model, Structure structure) {
        this(model, structure, Route.AUTOMATIC);
    }

    public Engine(Model model, Structure structure, Route route) {
        this(model, structure, route, route.kernel(structure.pattern));
    }

    /** Returns an engine for a job of known length. */
    public static Engine forRows(Model model, Structure structure, int rows) {
        return new Engine(model, structure, Route.AUTOMATIC, Kernels.forRows(structure.pattern, rows));
    }

    private Engine(Model model, Structure structure, Route route, Kernel kernel) {
        this.model = model;
        layout = structure.pattern.layout();
        m = model.observationCount();
        prior = Belief.prior(model, route);
        stepper = new Stepper(model, prior, structure.pattern, kernel, route);
        motion = stepper.motion;
        settling = stepper.settling;
        guard = stepper.guard;
        recorder = new Recorder(model, motion.leadsIntoRow);
        view = new StateView(model, prior, stepper);
        plain = model.inputCount() == 0
                && model.angleNames().isEmpty()
                && !stepper.countsRounding
                && motion.isPlain()
                && stepper.sensors.isPlain();
        current = newFrame();
        current.next = newFrame();
        current.next.next = newFrame();
        current.next.next.next = current;
        reset();
    }

    private Frame newFrame() {
        return new Frame(prior.blank(), model.observationCount(), model.inputCount(), motion.correlated);
    }

    public Model model() {
        return model;
    }

    /** Returns to the prior. */
    public void reset() {
        current.forgetCall();
        current.belief.copyFrom(prior);
        Arrays.fill(current.inputs, Double.NaN);
        Arrays.fill(current.carried, Double.NaN);
        Arrays.fill(current.carriedInputs, Double.NaN);
        likelihood.clear();
        started = false;
        rows = 0;
        squareRootRows = 0;
    }

    /** Makes room now for updates that bring a sensor of their own, with up to a number of values. */
    public void reserve(int values) {
        stepper.reserve(values);
        current.next.reserve(values);
        if (!started) {
            current.reserve(values);
            current.next.next.reserve(values);
        }
    }

    /** Moves to the next row, if there has been one, and updates. */
    public void step(double interval, double[] y, double[] u) {
        Frame from = current;
        Frame to = from.next;
        if (plain
                && !from.belief.factored
                && y.length == m
                && u.length == 0
                && isReadyFor(interval, from)
                && settling.step(from, to, y)) {
            to.tookPlainRow(interval);
            likelihood.addFromKernel(layout, to.outcome, m);
            rows++;
            current = to;
        } else {
            stepInFull(interval, y, u);
        }
    }

    private boolean isReadyFor(double interval, Frame from) {
        if (guard.hasRaised) {
            guard.refresh();
            return interval == motion.interval && (!from.isLossy() || interval == from.lastInterval());
        }
        if (interval != motion.interval && interval > 0 && interval < Double.POSITIVE_INFINITY) {
            motion.retime(interval);
        }
        return interval == motion.interval;
    }

    private void stepInFull(double interval, double[] y, double[] u) {
        try {
            recorder.step(current, started, interval, y, u);
            stepper.apply(current);
        } catch (RowException problem) {
            throw placed(problem);
        }
        commit();
    }

    /** Moves to the next row, whose inputs are u, if there has been one. */
    public void advance(double interval, double[] u) {
        try {
            recorder.advance(current, started, interval, u);
            stepper.apply(current);
        } catch (RowException problem) {
            throw placed(problem);
        }
        commit();
    }

    /** Predicts with these inputs, or with those that hold if none are given. */
    public void predict(double interval, double[] u) {
        try {
            recorder.predict(current, interval, u);
            stepper.apply(current);
        } catch (RowException problem) {
            throw placed(problem);
        }
        commit();
    }

    public void update(double[] y, double[] u) {
        tryUpdate(y, u);
        commit();
    }

    public void update(double[] y, double[][] c, double[][] r) {
        tryUpdate(y, c, r);
        commit();
    }

    /** Scores an observation of the present state. */
    public Score score(double[] y, double[] u) {
        return scoreOf(tryUpdate(y, u));
    }

    public Score score(double[] y, double[][] c, double[][] r) {
        return scoreOf(tryUpdate(y, c, r));
    }

    private Frame tryUpdate(double[] y, double[] u) {
        try {
            recorder.update(current, y, u);
            stepper.apply(current);
        } catch (RowException problem) {
            throw placed(problem);
        }
        return current.next;
    }

    private Frame tryUpdate(double[] y, double[][] c, double[][] r) {
        try {
            reserve(y.length);
            recorder.update(current, y, c, r);
            stepper.apply(current);
        } catch (RowException problem) {
            throw placed(problem);
        }
        return current.next;
    }

    private void commit() {
        current = current.next;
        started = true;
        if (current.kind != Frame.Kind.NOTHING) {
            current.carryRow();
            likelihood.add(layout, current.outcome, current.sensorCount());
            rows++;
            squareRootRows += current.belief.factored ? 1 : 0;
        }
    }

    /** Problems are raised with a row counted from this one. */
    private RowException placed(RowException problem) {
        return new RowException(Math.max(0, rows + problem.row()), problem.problem());
    }

    private Score scoreOf(Frame frame) {
        return Likelihood.score(layout, frame.outcome, frame.sensorCount());
    }

    public double lastSquares() {
        return current.outcome[Layout.SQUARES];
    }

    public int lastCount() {
        return (int) current.outcome[Layout.COUNT];
    }

    public double lastLogLikelihood() {
        return Likelihood.term(layout, current.outcome, current.sensorCount());
    }

    public double squares() {
        return likelihood.squares;
    }

    public long count() {
        return (long) likelihood.count;
    }

    public double logLikelihood() {
        return likelihood.value();
    }

    public long rowCount() {
        return rows;
    }

    public long squareRootRowCount() {
        return squareRootRows;
    }

    public String kernel() {
        return settling.kernel.name();
    }

    @Override
    public int size() {
        return layout.n();
    }

    public int stateCount() {
        return layout.n();
    }

    public boolean isDiffuse() {
        return current.belief.isDiffuse() && view.hasUndetermined(current);
    }

    @Override
    public boolean isDetermined(int index) {
        return view.isDetermined(current, index);
    }

    @Override
    public double mean(int index) {
        return view.mean(current, index);
    }

    @Override
    public double covariance(int first, int second) {
        return view.covariance(current, first, second);
    }

    /** Returns a snapshot of the state. */
    public Estimate state() {
        return view.snapshot(current);
    }

    public Estimate signal() {
        return signalOf(stepper.refined(current));
    }

    /** Returns C x + D u on the present row, for any belief about x. */
    public Moments signalOf(Belief belief) {
        return Moments.ofSignal(model.observationNames(), belief, stepper.sensors, current.inputs);
    }

    public Update lastUpdate() {
        if (current.kind == Frame.Kind.NOTHING || current.kind == Frame.Kind.RESTORED) {
            throw new IllegalStateException("the last call was not an update; ask straight after step or update");
        }
        Belief predicted = stepper.predict(current.next.next);
        stepper.select(current);
        return UpdateView.of(model, predicted, current, stepper.sensors, scoreOf(current));
    }

    /** Returns the last call's frame. */
    public Frame frame() {
        return current;
    }

    /** Returns the present belief, in a form that has lost nothing. It lasts until the next call. */
    public Belief belief() {
        return stepper.refined(current);
    }

    /** Returns the last call's independent sensors. */
    public Decorrelation lastSensors() {
        return stepper.select(current);
    }

    /** Returns the coefficients of one of the last call's predictions. */
    public Motion lastMove(long index) {
        stepper.prepareMove(current.next.next, index);
        return motion;
    }

    /** Returns all but the first and the last of the last call's predictions, if it {@link Frame#leaps}. */
    public Leap lastLeap() {
        return stepper.prepareLeap(current.next.next);
    }

    /**
     * Tells whether rounding had cost all the digits by the last update: those of a state, whose variance was then
     * widened, or those of an innovation, since a reading's last bit is worth more than its standard deviation.
     */
    public boolean lostDigits() {
        return current.hasLostDigits();
    }

    /** Tells whether the model needs its rounding counted as noise, as an unstable {@link ExactRecursion} does. */
    public boolean countsRounding() {
        return stepper.countsRounding;
    }

    public Sensors sensors() {
        return stepper.sensors;
    }

    /** Takes over the state of an engine for a model of the same shape. */
    public void copyFrom(Engine other) {
        double[] saved = new double[other.savedSize()];
        other.save(saved, 0);
        load(saved, 0);
        resumeRun(other.run());
    }

    /** Returns how far the covariance is on its way to settling, which {@link #save} leaves out. */
    public int run() {
        return current.run;
    }

    public void resumeRun(int run) {
        current.run = run;
    }

    public int savedSize() {
        return SAVED_HEADER + current.savedSize(current.form());
    }

    public int maxSavedSize() {
        int diffuse = current.savedSize(prior.isDiffuse() ? Belief.DIFFUSE : Belief.FACTORED);
        return SAVED_HEADER + Math.max(diffuse, current.savedSize(Belief.LOSSY));
    }

    /** Returns the size that a saved state declares. The array must hold {@link #maxSavedSize} numbers. */
    int sizeOfSaved(double[] saved) {
        return SAVED_HEADER + current.savedSize(current.formAt(saved, SAVED_HEADER));
    }

    /** Writes the state and returns where it ends. */
    public int save(double[] to, int at) {
        to[at] = started ? 1 : 0;
        to[at + 1] = (double) rows;
        to[at + 2] = (double) squareRootRows;
        stepper.refined(current);
        return current.save(to, likelihood.save(to, at + 3));
    }

    public int load(double[] from, int at) {
        started = from[at] != 0;
        rows = (long) from[at + 1];
        squareRootRows = (long) from[at + 2];
        int end = current.load(from, likelihood.load(from, at + 3));
        if (!current.belief.factored) {
            stepper.admit(current.belief.moments);
        }
        return end;
    }

    /** Goes on from a filtered state in covariance form, on a row with these inputs. */
    public void resume(double[] moments, double[] inputs) {
        started = true;
        current.forgetCall();
        current.belief.factored = false;
        System.arraycopy(moments, 0, current.belief.moments, 0, moments.length);
        System.arraycopy(inputs, 0, current.inputs, 0, inputs.length);
    }

    /** Returns room for a belief to go on from, which lasts until the next call. */
    public Belief spareBelief() {
        return current.next.belief;
    }

    /** Goes on from that belief, with the row's inputs and the likelihood. The present frame outlives the next call. */
    public void takeSpareBelief() {
        if (plain) {
            current.next.forgetCall(); // there is nothing to copy
        } else {
            current.next.follow(current);
        }
        current = current.next;
    }

    /** Takes back up to two calls, to a frame and its count of rows. The likelihood keeps their terms. */
    public void returnTo(Frame frame, long rowCount) {
        current = frame;
        rows = rowCount;
    }

    /** Replaces the belief by one in covariance form, and keeps the row's inputs and the likelihood. */
    public void setMoments(double[] moments) {
        current.forgetCall();
        current.belief.factored = false;
        System.arraycopy(moments, 0, current.belief.moments, 0, layout.momentsSize());
        stepper.admit(moments);
    }
}
