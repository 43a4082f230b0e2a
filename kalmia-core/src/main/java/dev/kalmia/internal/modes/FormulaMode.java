package dev.kalmia.internal.modes;

import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.FactorHolder;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.GaussianFilter;

/** A mode of formulas. It keeps a copy of its filter, to take a row back. */
final class FormulaMode implements Mode {
    private final GaussianFilter filter;
    private final FactorHolder holder;
    private final GaussianFilter begun;
    private final double[] room;

    FormulaMode(Estimator estimator) {
        filter = (GaussianFilter) estimator.filter();
        holder = (FactorHolder) filter;
        begun = (GaussianFilter) estimator.filter();
        room = new double[estimator.stateCount() * (estimator.stateCount() + 1)];
    }

    @Override
    public GaussianFilter filter() {
        return filter;
    }

    @Override
    public Belief belief() {
        return holder.belief();
    }

    @Override
    public boolean isWaiting() {
        return holder.isWaiting();
    }

    @Override
    public void begin() {
        begun.copyFrom(filter);
    }

    @Override
    public void undo() {
        filter.copyFrom(begun);
    }

    @Override
    public boolean wasDiffuse() {
        return ((FactorHolder) begun).belief().isDiffuse();
    }

    @Override
    public double[] room() {
        return room;
    }

    @Override
    public void takeRoom() {
        filter.setMoments(room);
    }

    @Override
    public void take(Factor belief) {
        holder.setFactor(belief);
    }
}
