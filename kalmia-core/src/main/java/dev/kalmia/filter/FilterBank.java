package dev.kalmia.filter;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.bank.Lanes;
import dev.kalmia.internal.bank.SharedStep;
import dev.kalmia.internal.bank.Worker;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Many series under one model, stepped together, with the results of a {@link KalmanFilter} for each. Series count
 * from 0. Each has a lane of the processor's vectors.
 *
 * <p>Each series has its own gaps (NaN), and may have its own interval and inputs. For its own noise, let an entry of R
 * or Q vary with an input. A series that cannot use its row is left as it was and notes a {@link #failure}; the others
 * go on. Not thread-safe, though it can use threads.
 */
public final class FilterBank {
    private static final double[][] NO_INPUTS = {};

    private final Model model;
    private final Layout layout;
    private final int size;
    private Lanes lanes;
    private Worker[] workers;
    private @Nullable Executor executor;

    private FilterBank(Model model, int size) {
        this.model = model;
        this.size = size;
        layout = new Layout(model.stateCount());
        lanes = new Lanes(model, size);
        workers = new Worker[] {new Worker(lanes)};
    }

    /** Returns a bank of a number of series, each at the model's prior. */
    public static FilterBank of(Model model, int size) {
        if (size < 1) {
            throw new KalmiaException("the size is " + size + "; a bank needs one series or more");
        }
        return new FilterBank(model, size);
    }

    /**
     * Splits each later step into parts, of which the calling thread takes one and the executor the rest. The caller also
     * takes what the executor has not begun, and a bank that is too small to gain takes fewer parts. Returns this bank.
     */
    public FilterBank useThreads(Executor threads, int parts) {
        if (parts < 1) {
            throw new KalmiaException("the number of parts is " + parts + "; give 1 or more");
        }
        executor = Objects.requireNonNull(threads, "the executor is null; give one, such as ForkJoinPool.commonPool()");
        workers = new Worker[Math.min(parts, lanes.mostParts())];
        for (int part = 0; part < workers.length; part++) {
            workers[part] = new Worker(lanes);
        }
        return this;
    }

    /** Returns the number of series. */
    public int size() {
        return size;
    }

    /** Takes each series' next row, from {@code observations[observation][series]}. */
    public void step(double[][] observations) {
        advance(null, observations, NO_INPUTS);
    }

    /** Takes each series' next row, with {@code inputs[input][series]}. */
    public void step(double[][] observations, double[][] inputs) {
        advance(null, observations, inputs);
    }

    /** Takes for each series a row that comes {@code intervals[series]} after its last. */
    public void stepAfter(double[] intervals, double[][] observations) {
        stepAfter(intervals, observations, NO_INPUTS);
    }

    /** Takes for each series a row, with its inputs, that comes {@code intervals[series]} after its last. */
    public void stepAfter(double[] intervals, double[][] observations, double[][] inputs) {
        if (intervals.length != size) {
            throw new KalmiaException(
                    "there are " + intervals.length + " intervals, but " + size + " series; give one for each");
        }
        advance(intervals, observations, inputs);
    }

    private void advance(double @Nullable [] intervals, double[][] observations, double[][] inputs) {
        requireShape("observation", observations, model.observationCount());
        requireShape("input", inputs, model.inputCount());
        if (executor == null || workers.length == 1) {
            workers[0].step(0, lanes.tileCount(), intervals, observations, inputs);
        } else {
            new SharedStep(
                            lanes.tileCount(),
                            workers,
                            (worker, tile) -> worker.step(tile, tile + 1, intervals, observations, inputs))
                    .run(executor);
        }
        lanes.countStep();
    }

    private void requireShape(String noun, double[][] table, int count) {
        boolean fits = table.length == count;
        for (double[] column : table) {
            fits &= column.length == size;
        }
        if (!fits) {
            throw new KalmiaException("the " + noun + "s must be double[" + count + "][" + size
                    + "]: an array for each " + noun + ", with a value for each series");
        }
    }

    /** Tells whether the data so far determine a state of a series. */
    public boolean isDetermined(int series, int state) {
        return !Double.isNaN(quickMean(series, state))
                || workers[0].load(series).isDetermined(state);
    }

    private double quickMean(int series, int state) {
        return lanes.quickRead(Objects.checkIndex(series, size), Objects.checkIndex(state, layout.n()));
    }

    /** Returns the filtered mean of a determined state of a series. */
    public double mean(int series, int state) {
        double value = quickMean(series, state);
        return Double.isNaN(value) ? workers[0].load(series).mean(state) : value;
    }

    /** Returns the covariance of two determined states of a series, or the variance of any one. */
    public double covariance(int series, int first, int second) {
        int place = layout.covariance(Objects.checkIndex(first, layout.n()), Objects.checkIndex(second, layout.n()));
        double value = lanes.quickRead(Objects.checkIndex(series, size), place);
        if (Double.isNaN(value)) {
            return workers[0].load(series).covariance(first, second);
        }
        return first == second ? Math.max(0, value) : value;
    }

    /** Returns a snapshot of a series' state. */
    public Estimate state(int series) {
        return workers[0].load(Objects.checkIndex(series, size)).state();
    }

    /** Returns the log-likelihood of a series' observations since it was last reset. */
    public double logLikelihood(int series) {
        return lanes.logLikelihood(Objects.checkIndex(series, size));
    }

    /** Returns one series to the prior, and clears its failure. */
    public void reset(int series) {
        lanes.reset(Objects.checkIndex(series, size));
    }

    /** Returns why the last row that a series could not use was refused, if there was one since its reset. */
    public Optional<RowException> failure(int series) {
        return Optional.ofNullable(lanes.failures().get(Objects.checkIndex(series, size)));
    }

    /** Returns every series' state and failure, without the model, as bytes that every later release can restore. */
    public byte[] saveState() {
        return BankState.write(model, lanes, size);
    }

    /**
     * Goes on from a saved state, on any number of threads.
     *
     * @throws KalmiaException if it is damaged, newer, or of another size or shape of model; nothing has changed
     */
    public void restoreState(byte[] state) {
        lanes = BankState.read(model, size, state);
        Arrays.setAll(workers, part -> new Worker(lanes));
    }

    /** Returns how many series have a failure. */
    public int failureCount() {
        return lanes.failures().size();
    }

    /**
     * Names the code that runs the lanes: {@code vector}, or another name followed by the reason why it is not that. A
     * series leaves its lane while it needs the square-root form, or has a noiseless sensor.
     */
    public String kernel() {
        if (!lanes.isTiled()) {
            return "single filters: the model is too large to compile, or has angles or a cross covariance";
        }
        return "vector";
    }
}
