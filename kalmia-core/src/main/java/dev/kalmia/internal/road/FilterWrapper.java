package dev.kalmia.internal.road;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Update;

/** A filter that adds to another, and passes on whatever it does not override. */
public abstract class FilterWrapper implements Filter {
    private final Filter inner;

    protected FilterWrapper(Filter inner) {
        this.inner = inner;
    }

    public final Filter inner() {
        return inner;
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        inner.step(interval, y, u);
    }

    @Override
    public Estimate state() {
        return inner.state();
    }

    @Override
    public Estimate signal() {
        return inner.signal();
    }

    @Override
    public int lastCount() {
        return inner.lastCount();
    }

    @Override
    public double lastSquares() {
        return inner.lastSquares();
    }

    @Override
    public double lastLogLikelihood() {
        return inner.lastLogLikelihood();
    }

    @Override
    public double logLikelihood() {
        return inner.logLikelihood();
    }

    @Override
    public Update lastUpdate() {
        return inner.lastUpdate();
    }

    @Override
    public String kernel() {
        return inner.kernel();
    }

    @Override
    public long rowCount() {
        return inner.rowCount();
    }

    @Override
    public long squareRootRowCount() {
        return inner.squareRootRowCount();
    }

    @Override
    public void reset() {
        inner.reset();
    }

    @Override
    public void write(Packer to) {
        inner.write(to);
    }

    @Override
    public void read(Packer from) {
        inner.read(from);
    }
}
