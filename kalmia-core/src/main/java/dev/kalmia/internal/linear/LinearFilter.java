package dev.kalmia.internal.linear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.model.Model;

/** The engine, as the road sees it. */
public class LinearFilter implements Filter {
    protected final Engine engine;
    private double[] numbers = {};

    public LinearFilter(Model model) {
        engine = new Engine(model);
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        engine.step(interval, y, u);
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

    private double[] numbers() {
        if (numbers.length == 0) {
            numbers = new double[engine.maxSavedSize()];
        }
        return numbers;
    }
}
