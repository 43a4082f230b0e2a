package dev.kalmia.internal.smooth;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.engine.RowReader;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.kernel.CompactRow;
import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A whole series, filtered and then smoothed. The filter's states are let go as the results take their place. */
public final class Smoothing {
    private final int rowCount;
    private final EstimateStore states;
    private final EstimateStore signals;
    private final double logLikelihood;
    private final long squareRootRowCount;
    private final String kernel;
    private final BitSet lost = new BitSet();
    private final @Nullable CompactPass compact;

    private Smoothing(Model model, Series series, Route route) {
        rowCount = series.rowCount();
        states = new EstimateStore(model.stateNames(), rowCount);
        signals = new EstimateStore(model.observationNames(), rowCount);
        Structure structure = Structure.of(model);
        Engine engine = route == Route.AUTOMATIC
                ? Engine.forRows(model, structure, rowCount)
                : new Engine(model, structure, route);
        RowReader rows = new RowReader(model, series);
        int worth = route == Route.AUTOMATIC ? rowCount : route == Route.COMPILED ? Integer.MAX_VALUE : 0;
        CompactRow.Code code = worth >= Kernels.BACKWARD_ROWS ? CompactRow.code(structure.pattern()) : null;
        CompactPass plain = code == null ? null : new CompactPass(model, code, series);
        compact = plain;
        History history = new History(rowCount);
        for (int row = 0; row < rowCount; row++) {
            rows.step(engine, row);
            if (engine.lostDigits()) {
                lost.set(row);
            }
            if (plain == null || !plain.record(row, engine.frame())) {
                history.save(row, engine);
            }
        }
        logLikelihood = engine.logLikelihood();
        squareRootRowCount = engine.squareRootRowCount();
        kernel = engine.kernel();
        new BackwardPass(engine, Kernels.backward(structure.pattern(), worth)).run(rowCount, new BackwardPass.Source() {
            @Override
            public void replay(int row, Engine replaying) {
                if (row == 0) {
                    replaying.reset();
                } else if (plain == null || !plain.resume(row - 1, replaying)) {
                    history.load(row - 1, replaying);
                }
                rows.step(replaying, row);
            }

            @Override
            public void accept(int row, Moments state, Moments signal) {
                states.put(row, state);
                signals.put(row, signal);
                history.releaseAfter(row);
                if (plain != null) {
                    plain.releaseAfter(row);
                }
            }

            @Override
            public int runAhead(int row, double[] adjoint, double[] lastAdjoint, double[] smoothed) {
                return plain == null ? row : plain.run(row, adjoint, lastAdjoint, smoothed);
            }

            @Override
            public void lostDigits(int row) {
                lost.set(row);
            }
        });
    }

    public static Smoothing run(Model model, Series series, Route route) {
        return new Smoothing(model, series, route);
    }

    public int rowCount() {
        return rowCount;
    }

    public Estimate state(int row) {
        return compact != null && compact.hasResult(Objects.checkIndex(row, rowCount))
                ? compact.state(row)
                : states.get(row);
    }

    public Estimate signal(int row) {
        return compact != null && compact.hasResult(Objects.checkIndex(row, rowCount))
                ? compact.signal(row)
                : signals.get(row);
    }

    /** Returns what a user should be told, with the first row that it concerns. */
    public Map<String, Integer> remarks() {
        return lost.isEmpty() ? Map.of() : Map.of(Engine.LOST_DIGITS, lost.nextSetBit(0));
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    public long squareRootRowCount() {
        return squareRootRowCount;
    }

    public String kernel() {
        return kernel;
    }
}
