package dev.kalmia.internal.smooth;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Frame;
import dev.kalmia.internal.engine.Leap;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.kernel.BackwardKernel;
import dev.kalmia.internal.kernel.Layout;
import java.util.Arrays;

/**
 * Walks back over filtered rows. It starts with the cheap r and N recursion, and goes over to square-root form at the
 * first row that was filtered that way, or whose smoothed variance would cancel.
 *
 * <p>The recursion: de Jong (1989); Durbin and Koopman (2012), section 4.4.
 */
public final class BackwardPass {
    /** Where the rows come from, and where their results go. */
    public interface Source {
        /** Makes an engine take a row again, from the state that it had before it. */
        void replay(int row, Engine engine);

        /** Takes a row's results, whose arrays may be used again. */
        void accept(int row, Moments state, Moments signal);

        /** Hears of a row on which rounding cost a state all its digits. */
        default void lostDigits(int row) {}

        /**
         * Smooths as many rows as it can by itself, from one on backward, and returns the first that it could not. It
         * moves on the adjoint, the adjoint of the row before, and the smoothed moments.
         */
        default int runAhead(int row, double[] adjoint, double[] lastAdjoint, double[] smoothed) {
            return row;
        }
    }

    private final Engine engine;
    private final BackwardKernel kernel;
    private final Layout layout;
    private final BackwardInformationFilter backward;
    private final Belief smoothed;
    private final Moments fastResult;
    private final Moments fastSignal;
    private final boolean plainSensors;
    private final double[] adjoint;
    private final double[] lastAdjoint;
    private final double[] outcome;
    private final double[] work;

    /** Takes an engine that it may use up. */
    public BackwardPass(Engine engine, BackwardKernel kernel) {
        this.engine = engine;
        this.kernel = kernel;
        layout = new Layout(engine.stateCount());
        backward = new BackwardInformationFilter(layout);
        smoothed = engine.belief().blank();
        fastResult = new Moments(engine.model().stateNames(), smoothed.moments);
        fastSignal = new Moments(engine.model().observationNames());
        plainSensors = engine.sensors().isPlain();
        adjoint = new double[layout.momentsSize()];
        lastAdjoint = new double[layout.momentsSize()];
        outcome = new double[layout.value(engine.model().observationCount())];
        work = new double[layout.n() * layout.n()];
    }

    public void run(int rowCount, Source source) {
        Arrays.fill(adjoint, 0);
        int row = rowCount - 1;
        while (row >= 0 && smoothFast(row, row < rowCount - 1 && engine.frame().moves == 1, source)) {
            row = engine.frame().moves == 1 && row > 0
                    ? source.runAhead(row - 1, adjoint, lastAdjoint, smoothed.moments)
                    : row - 1;
        }
        backward.clear();
        if (row >= 0 && row < rowCount - 1) {
            source.replay(row + 1, engine);
            backward.takeOver(engine.frame().belief.moments, lastAdjoint);
            retractBackward();
        }
        for (; row >= 0; row--) {
            source.replay(row, engine);
            smoothed.factorFrom(engine.belief(), work);
            if (backward.inform(smoothed.factor, engine.countsRounding())) {
                source.lostDigits(row);
            }
            source.accept(row, capped(Moments.ofStates(engine.model().stateNames(), smoothed)), signal());
            if (row > 0) {
                retractBackward();
            }
        }
    }

    /** Where later rows add nothing, rounding could leave a variance a few bits above the filtered one. */
    private Moments capped(Moments state) {
        double[] moments = engine.frame().belief.moments;
        for (int i = 0; i < layout.n(); i++) {
            int at = layout.covariance(i, i);
            double filtered = !smoothed.factored ? moments[at] : engine.variance(i);
            if (state.values[at] > filtered) {
                state.values[at] = filtered;
            }
        }
        return state;
    }

    private Moments signal() {
        return engine.signalOf(smoothed);
    }

    private boolean smoothFast(int row, boolean follows, Source source) {
        source.replay(row, engine);
        Frame frame = engine.frame();
        smoothed.factored = false;
        if (frame.belief.factored
                || frame.isLossy()
                || frame.leaps()
                || !kernel.smooth(frame.belief.moments, adjoint, smoothed.moments, follows)) {
            return false;
        }
        boolean projected = plainSensors
                && kernel.project(
                        frame.belief.moments, smoothed.moments, engine.sensors().independent.packed, fastSignal.values);
        Moments signal = projected ? fastSignal : signal();
        if (!projected && cancels(signal, frame.belief.moments)) {
            return false;
        }
        source.accept(row, capped(fastResult), signal);
        System.arraycopy(adjoint, 0, lastAdjoint, 0, adjoint.length);
        System.arraycopy(frame.outcome, 0, outcome, 0, outcome.length);
        kernel.retractUpdate(adjoint, engine.lastSensors().packed, outcome);
        for (long move = frame.moves - 1; row > 0 && move >= 0; move--) {
            kernel.retractMove(adjoint, engine.lastMove(move).packed);
        }
        return true;
    }

    /** A sum of states can be known far better than any one of them. */
    private boolean cancels(Moments signal, double[] filtered) {
        double[] rows = engine.sensors().rowsAt(engine.frame().inputs);
        int n = layout.n();
        for (int s = 0; s < signal.size(); s++) {
            double spread = 0;
            for (int j = 0; j < n; j++) {
                spread += rows[s * n + j] * rows[s * n + j] * filtered[n + j * n + j];
            }
            if (spread > Layout.CANCELLATION * signal.variance(s)) {
                return true;
            }
        }
        return false;
    }

    private void retractBackward() {
        Decorrelation sensors = engine.lastSensors();
        backward.add(sensors);
        for (long move = engine.frame().moves - 1; move >= 0; move--) {
            if (move == engine.frame().moves - 2 && engine.frame().leaps()) {
                Leap leap = engine.lastLeap();
                backward.retract(leap.transition, leap.offset(), 0, leap.noise());
                move = 1;
            } else {
                backward.retract(engine.lastMove(move));
            }
        }
    }
}
