package dev.kalmia.internal.nonlinear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.FactorHolder;
import dev.kalmia.internal.engine.Likelihood;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.engine.RowChecks;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.LoopUpdate;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.GaussianFilter;
import dev.kalmia.internal.road.Linearisation;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The running filter of a nonlinear model. A call is recorded in the next of three stages, worked out by its compiled
 * program or else in square-root form, and only then taken, so one that fails has changed nothing. Steps allocate
 * nothing once their code exists. Not thread-safe.
 */
final class NonlinearFilter implements GaussianFilter, FactorHolder {
    /** The counts of rows and of square-root rows, the strain, and the likelihood. */
    private static final int SAVED_HEADER = 3 + Likelihood.SAVED_SIZE;

    private static final String WAITS =
            "a column that the prior reads is blank, so the filter starts at the first row that has it";
    private static final String UNSETTLED = "the iterated update did not converge in " + Correction.MOST_ITERATIONS
            + " iterations, so the estimate is the best that it saw; give a tighter prior, or try --method unscented";

    private final NonlinearModel model;
    private final Layout layout;
    private final RowSolver solver;
    private final CallRecorder recorder;
    private final @Nullable FastRows fast;
    private final Likelihood likelihood = new Likelihood();
    private final Divergence divergence = new Divergence();
    private final StageView view;
    private final Stage replayed;
    private final double[] numbers;
    private Stage current;
    private long rows;
    private long squareRootRows;

    NonlinearFilter(NonlinearModel model, boolean usesFastRows) {
        this.model = model;
        layout = new Layout(model.n);
        solver = new RowSolver(model);
        recorder = new CallRecorder(model);
        fast = usesFastRows && RowProgram.serves(model) ? new FastRows(model, solver) : null;
        replayed = solver.newStage();
        current = solver.newStage();
        current.next = solver.newStage();
        current.next.next = solver.newStage();
        current.next.next.next = current;
        view = new StageView(model, this);
        numbers = new double[SAVED_HEADER + current.maxSavedSize()];
        reset();
    }

    Stage stage() {
        return current;
    }

    @Override
    public void reset() {
        current.forgetCall();
        Arrays.fill(current.columns, Double.NaN);
        current.columns[model.inputCount] = 1;
        current.phase = solver.prior.constant ? Stage.AT_PRIOR : Stage.WAITING;
        current.belief.factored = solver.prior.constant;
        Arrays.fill(current.belief.moments, 0);
        if (solver.prior.constant) {
            solver.prior.evaluate(current.columns, current.y);
            solver.prior.write(current.belief.factor);
        }
        likelihood.clear();
        divergence.strain = 0;
        rows = 0;
        squareRootRows = 0;
        view.forget();
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        try {
            recorder.step(current, current.next, interval, y, u);
            commit(work());
        } catch (RowException problem) {
            throw placed(problem);
        }
    }

    @Override
    public void predict(double interval, double[] u) {
        try {
            recorder.predict(current, current.next, interval, u);
            commit(work());
        } catch (RowException problem) {
            throw placed(problem);
        }
    }

    @Override
    public void update(double[] y, double[] u) {
        commit(tryUpdate(y, u));
    }

    @Override
    public void update(double[] y, double[][] c, double[][] r) {
        commit(tryUpdate(y, c, r));
    }

    @Override
    public Score score(double[] y, double[] u) {
        tryUpdate(y, u);
        return scoreOf(current.next);
    }

    @Override
    public Score score(double[] y, double[][] c, double[][] r) {
        tryUpdate(y, c, r);
        return scoreOf(current.next);
    }

    private boolean tryUpdate(double[] y, double[] u) {
        try {
            recorder.update(current, current.next, y, u);
            return work();
        } catch (RowException problem) {
            throw placed(problem);
        }
    }

    private boolean tryUpdate(double[] y, double[][] c, double[][] r) {
        try {
            recorder.update(current, current.next, y, c, r);
            return work();
        } catch (RowException problem) {
            throw placed(problem);
        }
    }

    /** Works out the call in the next stage, and tells whether that took the square-root form. */
    private boolean work() {
        Stage from = current;
        Stage to = from.next;
        if (fast != null && !from.belief.factored && from.phase != Stage.WAITING && fast.apply(from, to)) {
            to.phase = Stage.RUNNING;
            return false;
        }
        return workInFull(from, to);
    }

    private boolean workInFull(Stage from, Stage to) {
        RowChecks.checkValues(model.model, to.y);
        LoopUpdate.clearTotals(to.outcome);
        to.phase = Stage.WAITING;
        solver.apply(from, to);
        if (to.phase == Stage.WAITING) {
            to.belief.copyFrom(from.belief);
            return false;
        }
        Factor result = to.belief.factor;
        if (fast != null && !result.isDiffuse() && result.covariance.isWellConditioned(Layout.CANCELLATION)) {
            System.arraycopy(result.mean, 0, to.belief.moments, 0, model.n);
            result.covariance.expand(to.belief.moments, model.n);
            to.belief.factored = false;
        }
        return true;
    }

    private void commit(boolean tookSquareRoots) {
        Stage to = current.next;
        current = to;
        view.forget();
        if (to.call != Stage.PREDICT) {
            likelihood.add(layout, to.outcome, to.sensorCount());
            divergence.add(to.outcome[Layout.SQUARES], to.outcome[Layout.COUNT]);
            rows++;
            squareRootRows += tookSquareRoots ? 1 : 0;
        }
    }

    /** Problems are raised with a row counted from this one. */
    private RowException placed(RowException problem) {
        return new RowException(Math.max(0, rows + problem.row()), problem.problem());
    }

    private Score scoreOf(Stage stage) {
        return Likelihood.score(layout, stage.outcome, stage.sensorCount());
    }

    @Override
    public void reserve(int values) {
        solver.reserve(values);
        for (Stage stage : List.of(current, current.next, current.next.next)) {
            recorder.reserve(stage, values);
        }
    }

    private void requireUpdate() {
        if (current.call == Stage.NO_CALL || current.call == Stage.PREDICT) {
            throw new IllegalStateException("the last call was not an update; ask straight after step or update");
        }
    }

    @Override
    public Update lastUpdate() {
        requireUpdate();
        return NextStep.updateOf(model, solver, current.next.next, current, scoreOf(current));
    }

    @Override
    public Answer forecast() {
        Estimate observed = lastUpdate().predictedObservation();
        return new Answer() {
            @Override
            public Estimate state() {
                return view;
            }

            @Override
            public Estimate signal() {
                return observed;
            }

            @Override
            public double extra(int index) {
                return view.extra(index);
            }
        };
    }

    @Override
    public void linearise(Linearisation row) {
        if (current.call != Stage.PREDICT) {
            requireUpdate();
        }
        replayed.call = current.call;
        replayed.moves = current.moves;
        System.arraycopy(current.columns, 0, replayed.columns, 0, replayed.columns.length);
        System.arraycopy(current.y, 0, replayed.y, 0, model.m);
        solver.apply(current.next.next, replayed);
        row.copyFrom(solver.row);
    }

    @Override
    public void setMoments(double[] moments) {
        current.forgetCall();
        current.phase = Math.max(current.phase, Stage.AT_PRIOR);
        current.belief.factored = false;
        System.arraycopy(moments, 0, current.belief.moments, 0, layout.momentsSize());
        view.forget();
    }

    @Override
    public Belief belief() {
        return current.belief;
    }

    @Override
    public void setFactor(Factor factor) {
        current.forgetCall();
        current.belief.factored = true;
        current.belief.factor.copyFrom(factor);
        view.forget();
    }

    @Override
    public boolean isWaiting() {
        return current.phase == Stage.WAITING;
    }

    @Override
    public @Nullable String remark() {
        String remark = remarkOnStep();
        return remark != null ? remark : view.remark();
    }

    /** Returns the remark without any on the outputs. */
    @Nullable
    String remarkOnStep() {
        if (current.phase == Stage.WAITING) {
            return current.call == Stage.NO_CALL ? null : WAITS;
        }
        return divergence.isEvident() ? Divergence.REMARK : current.unsettled ? UNSETTLED : null;
    }

    @Override
    public boolean readMoments(double[] moments) {
        return Moments.read(view, moments);
    }

    @Override
    public boolean isAngle(int state) {
        return model.stateTurns[state] != 0;
    }

    @Override
    public Estimate state() {
        return view;
    }

    @Override
    public Estimate snapshot() {
        return view.snapshot();
    }

    @Override
    public Estimate signal() {
        return view.signal();
    }

    @Override
    public double extra(int index) {
        return view.extra(index);
    }

    @Override
    public int lastCount() {
        return (int) current.outcome[Layout.COUNT];
    }

    @Override
    public double lastSquares() {
        return current.outcome[Layout.SQUARES];
    }

    @Override
    public double lastLogLikelihood() {
        return Likelihood.term(layout, current.outcome, current.sensorCount());
    }

    @Override
    public double logLikelihood() {
        return likelihood.value();
    }

    @Override
    public long rowCount() {
        return rows;
    }

    @Override
    public long squareRootRowCount() {
        return squareRootRows;
    }

    @Override
    public String kernel() {
        return fast == null ? "loops" : CompiledModel.isForbidden() ? "interpreted" : "compiled";
    }

    @Override
    public void copyFrom(Filter other) {
        ((NonlinearFilter) other).save(numbers);
        load();
    }

    @Override
    public void write(Packer to) {
        to.write(numbers, save(numbers));
    }

    @Override
    public void read(Packer from) {
        if (from.read(numbers) != load()) {
            throw new IllegalArgumentException("the saved numbers are not those of this model");
        }
    }

    private int save(double[] to) {
        to[0] = (double) rows;
        to[1] = (double) squareRootRows;
        to[2] = divergence.strain;
        return current.save(to, likelihood.save(to, 3));
    }

    private int load() {
        rows = (long) numbers[0];
        squareRootRows = (long) numbers[1];
        divergence.strain = numbers[2];
        view.forget();
        return current.load(numbers, likelihood.load(numbers, 3));
    }
}
