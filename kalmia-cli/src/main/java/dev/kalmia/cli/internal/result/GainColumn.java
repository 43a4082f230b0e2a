package dev.kalmia.cli.internal.result;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Update;
import java.util.function.IntToDoubleFunction;

/** One observation's gains seen as a state, so that a part which is a sum of states gets the sum of their gains. */
record GainColumn(Update update, int observation, IntToDoubleFunction gains) implements Estimate {
    @Override
    public int size() {
        return update.predicted().size();
    }

    @Override
    public boolean isDetermined(int index) {
        return update.hasGain(index, observation);
    }

    @Override
    public double mean(int index) {
        return gains.applyAsDouble(index);
    }

    @Override
    public double covariance(int first, int second) {
        return isDetermined(first) && isDetermined(second) ? 0 : Double.POSITIVE_INFINITY;
    }
}
