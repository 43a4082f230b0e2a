package dev.kalmia.fit;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.recipe.Component;
import java.util.List;

/** Sums of states, read through to the estimate of the states. */
final class Parts implements Estimate {
    private final List<Component.Part> parts;
    private final Estimate state;

    Parts(List<Component.Part> parts, Estimate state) {
        this.parts = parts;
        this.state = state;
    }

    @Override
    public int size() {
        return parts.size();
    }

    @Override
    public boolean isDetermined(int index) {
        for (int i : parts.get(index).states()) {
            if (!state.isDetermined(i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double mean(int index) {
        double sum = 0;
        for (int i : parts.get(index).states()) {
            sum += state.mean(i);
        }
        return sum;
    }

    @Override
    public double covariance(int first, int second) {
        if (first == second && !isDetermined(first)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int i : parts.get(first).states()) {
            for (int j : parts.get(second).states()) {
                sum += state.covariance(i, j);
            }
        }
        return first == second ? Math.max(0, sum) : sum;
    }
}
