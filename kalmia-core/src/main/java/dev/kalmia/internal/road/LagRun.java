package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;

/**
 * A fixed-lag smoother with its filter, which can be saved whatever the kind of model. It keeps the latest rows in two
 * stretches, each after the filter's state at its start, and is restored by taking them again. Not thread-safe.
 */
public final class LagRun {
    /** Spreads the cost of packing the filter when the lag is short. It is part of the saved format. */
    private static final int SHORTEST_STRETCH = 16;

    public final Lag smoother;
    public final Filter filter;

    private final Estimator estimator;
    private final int lag;
    private final long stretch;
    private final boolean stepsFilter;
    private Packer older = new Packer();
    private Packer newer = new Packer();
    private long rows;

    public LagRun(Estimator estimator, int lag) {
        this.estimator = estimator;
        this.lag = lag;
        stretch = Math.max(SHORTEST_STRETCH, lag + 1L);
        smoother = estimator.lag(lag);
        Filter own = smoother.ownFilter();
        stepsFilter = own == null;
        filter = own == null ? estimator.filter() : own;
        startStretch();
    }

    private void startStretch() {
        newer.startWriting();
        filter.write(newer);
    }

    public long rowCount() {
        return rows;
    }

    public void step(double interval, double[] y, double[] u) {
        if (stepsFilter) {
            filter.step(interval, y, u);
        }
        smoother.add(interval, y, u, filter);
        newer.write(interval);
        newer.write(y, y.length);
        newer.write(u, u.length);
        if (++rows % stretch == 0) {
            Packer full = newer;
            newer = older;
            older = full;
            startStretch();
        }
    }

    /** Returns the lag, the count of rows, the filter as it is now, and the two stretches. */
    public byte[] saveState() {
        return FilterState.write(FilterState.LAG, to -> {
            to.write(lag);
            to.writeLong(rows);
            to.writeBytes(filter.saveState());
            to.writeBytes(older.finishWriting());
            to.writeBytes(newer.finishWriting());
        });
    }

    /** Returns a new run of this estimator and lag, in a saved state. */
    public LagRun restored(byte[] state) {
        LagRun run = new LagRun(estimator, lag);
        FilterState.read(FilterState.LAG, state, run::read);
        return run;
    }

    private void read(Packer from) {
        int savedLag = (int) from.read();
        if (savedLag != lag) {
            throw new KalmiaException("the saved smoother has a lag of " + savedLag + ", not " + lag
                    + "; restore it into a smoother of that lag");
        }
        long total = from.readLong();
        byte[] last = from.readBytes();
        // This refuses another model by name, before any number is misread.
        Filter spare = estimator.filter();
        spare.restoreState(last);
        rows = Math.max(0, total / stretch - 1) * stretch;
        boolean isFirst = true;
        for (long count : new long[] {total < stretch ? 0 : stretch, total % stretch}) {
            byte[] packed = from.readBytes();
            if (packed.length > 0) {
                replay(packed, count, spare, isFirst);
                isFirst = false;
            }
        }
        filter.restoreState(last);
    }

    private void replay(byte[] packed, long count, Filter spare, boolean isFirst) {
        Packer from = new Packer();
        from.startReading(packed);
        if (isFirst) {
            filter.read(from);
            if (stepsFilter) {
                smoother.startFrom(filter);
            }
            startStretch();
        } else {
            spare.read(from);
        }
        double[] y = new double[estimator.observations().size()];
        double[] u = new double[estimator.inputs().size()];
        for (long row = 0; row < count; row++) {
            double interval = from.read();
            from.read(y);
            from.read(u);
            step(interval, y, u);
        }
        from.leaveFrame();
    }
}
