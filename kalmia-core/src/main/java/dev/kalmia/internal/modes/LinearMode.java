package dev.kalmia.internal.modes;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Frame;
import dev.kalmia.internal.engine.Likelihood;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linear.LinearFilter;
import dev.kalmia.internal.road.GaussianFilter;

/** A mode of matrices. It is mixed from one of its engine's frames into the next, so nothing is copied. */
final class LinearMode extends LinearFilter implements Mode {
    private Frame begun;
    private long rows;

    LinearMode(Engine engine) {
        super(engine);
        begun = engine.frame();
    }

    @Override
    public GaussianFilter filter() {
        return this;
    }

    @Override
    public void begin() {
        begun = engine.frame();
        rows = engine.rowCount();
    }

    @Override
    public void undo() {
        engine.returnTo(begun, rows);
    }

    @Override
    public boolean wasDiffuse() {
        return begun.belief.isDiffuse();
    }

    @Override
    public Belief belief() {
        return engine.belief();
    }

    @Override
    public double[] room() {
        return engine.spareBelief().moments;
    }

    @Override
    public void takeRoom() {
        engine.spareBelief().factored = false;
        engine.takeSpareBelief();
    }

    @Override
    public void take(Factor belief) {
        engine.spareBelief().factor.copyFrom(belief);
        engine.spareBelief().factored = true;
        engine.takeSpareBelief();
    }

    /** The kernel leaves det F as a product, which needs no logarithm to weigh by. */
    @Override
    public void weigh(ModeProbabilities probabilities, int index) {
        double[] outcome = engine.frame().outcome;
        double product = outcome[Layout.PRODUCT];
        if (product > ModeProbabilities.TAME && product < 1 / ModeProbabilities.TAME) {
            probabilities.weigh(
                    index,
                    1 / Math.sqrt(product),
                    Likelihood.of(outcome[Layout.SQUARES], outcome[Layout.LOG_PART], outcome[Layout.COUNT]));
        } else {
            Mode.super.weigh(probabilities, index);
        }
    }
}
