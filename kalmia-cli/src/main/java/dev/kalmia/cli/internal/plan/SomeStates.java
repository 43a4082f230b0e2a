package dev.kalmia.cli.internal.plan;

import dev.kalmia.filter.Estimate;

/** An estimate's quantities in other places. A place of -1 stands for one that this key's model does not have. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SomeStates(Estimate own, int[] places) implements Estimate {
    @Override
    public int size() {
        return places.length;
    }

    @Override
    public boolean isDetermined(int index) {
        return places[index] >= 0 && own.isDetermined(places[index]);
    }

    @Override
    public double mean(int index) {
        return own.mean(places[index]);
    }

    @Override
    public double covariance(int first, int second) {
        return isDetermined(first) ? own.covariance(places[first], places[second]) : Double.POSITIVE_INFINITY;
    }
}
