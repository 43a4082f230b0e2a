package dev.kalmia.internal.nonlinear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.smooth.EstimateStore;
import java.util.Objects;
import java.util.function.IntFunction;

/** Each row's smoothed answer, packed. Once filled, it is safe to share between threads. */
final class SmoothedPath implements IntFunction<Answer> {
    private final NonlinearModel model;
    private final EstimateStore states;
    private final EstimateStore signals;
    private final double[] extras;
    private final int width;

    /** Nothing is known of the rows before this, on which the prior was waiting. */
    private int first;

    SmoothedPath(NonlinearModel model, int rows) {
        this.model = model;
        states = new EstimateStore(model.model.stateNames(), rows);
        signals = new EstimateStore(model.model.observationNames(), rows);
        width = 2 * model.outputNames.size();
        extras = new double[Math.multiplyExact(rows, width)];
        first = rows;
    }

    /** Takes the rows from the last to the first. */
    void put(int row, Belief smoothed, double[] columns, Readout readout) {
        first = row;
        states.put(row, Moments.ofStates(model.model.stateNames(), smoothed));
        signals.put(row, readout.signal(smoothed, columns));
        System.arraycopy(readout.extras(smoothed, columns), 0, extras, row * width, width);
    }

    @Override
    public Answer apply(int row) {
        return new Answer() {
            @Override
            public Estimate state() {
                return row < first ? Readout.unknown(model.model.stateNames()) : states.get(row);
            }

            @Override
            public Estimate signal() {
                return row < first ? Readout.unknown(model.model.observationNames()) : signals.get(row);
            }

            @Override
            public double extra(int index) {
                return row < first ? Double.NaN : extras[row * width + Objects.checkIndex(index, width)];
            }
        };
    }
}
