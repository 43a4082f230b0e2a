package dev.kalmia.internal.smooth;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.model.Model;
import java.util.Arrays;
import java.util.Objects;

/** The last rows of a stream, each with the filter's state before it. They are smoothed when one is asked for. */
public final class Window implements BackwardPass.Source {
    private static final int FIRST_SLOTS = 64;

    public final Engine filter;
    private final BackwardPass pass;
    private final int length;
    private final int recordSize;
    private final double[] y;
    private final double[] u;

    /** A ring with one slot to spare, so that a refused row overwrites nothing. It grows to its size as rows come. */
    private double[][] slots = {};

    private EstimateStore states;
    private EstimateStore signals;
    private long smoothedAt;

    /** The rows taken here. A filter that was restored has had more. */
    private long rows;

    public Window(Model model, int lag) {
        Structure structure = Structure.of(model);
        filter = new Engine(model, structure);
        pass = new BackwardPass(new Engine(model, structure), Kernels.backward(structure.pattern(), 1));
        length = (int) Math.min(Integer.MAX_VALUE - 16, lag + 1L);
        y = new double[model.observationCount()];
        u = new double[model.inputCount()];
        recordSize = 1 + y.length + u.length;
        states = new EstimateStore(model.stateNames(), 0);
        signals = states;
        grow(FIRST_SLOTS);
    }

    private void grow(long wanted) {
        int old = slots.length;
        slots = Arrays.copyOf(slots, (int) Math.min(wanted, length + 1));
        for (int i = old; i < slots.length; i++) {
            slots[i] = new double[recordSize + filter.maxSavedSize()];
        }
        states = new EstimateStore(filter.model().stateNames(), slots.length);
        signals = new EstimateStore(filter.model().observationNames(), slots.length);
        smoothedAt = 0;
    }

    private double[] slot(long row) {
        return slots[(int) (row % (length + 1))];
    }

    public void step(double interval, double[] observations, double[] inputs) {
        if (rows == slots.length && slots.length <= length) {
            grow(2L * slots.length);
        }
        double[] slot = slot(rows);
        filter.save(slot, recordSize);
        filter.step(interval, observations, inputs);
        slot[0] = interval;
        System.arraycopy(observations, 0, slot, 1, y.length);
        System.arraycopy(inputs, 0, slot, 1 + y.length, u.length);
        rows++;
    }

    public int size() {
        return (int) Math.min(length, rows);
    }

    public Estimate state(int rowsBack) {
        return states.get(smoothed(rowsBack));
    }

    public Estimate signal(int rowsBack) {
        return signals.get(smoothed(rowsBack));
    }

    private int smoothed(int rowsBack) {
        Objects.checkIndex(rowsBack, size());
        if (smoothedAt != rows) {
            pass.run(size(), this);
            smoothedAt = rows;
        }
        return size() - 1 - rowsBack;
    }

    @Override
    public void replay(int row, Engine engine) {
        double[] slot = slot(rows - size() + row);
        System.arraycopy(slot, 1, y, 0, y.length);
        System.arraycopy(slot, 1 + y.length, u, 0, u.length);
        engine.load(slot, recordSize);
        engine.step(slot[0], y, u);
    }

    @Override
    public void accept(int row, Moments state, Moments signal) {
        states.put(row, state);
        signals.put(row, signal);
    }
}
