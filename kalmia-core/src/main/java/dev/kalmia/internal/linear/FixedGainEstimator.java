package dev.kalmia.internal.linear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.steady.FixedGainFilter;
import dev.kalmia.steady.SteadyState;
import java.util.List;
import java.util.Map;

/** The filter that a linear model settles to when its rows come an interval apart. */
record FixedGainEstimator(LinearEstimator plain, SteadyState steady, double spacing) implements Estimator {
    @Override
    public List<String> observations() {
        return plain.observations();
    }

    @Override
    public List<String> inputs() {
        return plain.inputs();
    }

    @Override
    public boolean isContinuous() {
        return plain.isContinuous();
    }

    @Override
    public int stateCount() {
        return plain.stateCount();
    }

    @Override
    public Map<String, String> identity() {
        return plain.identity();
    }

    @Override
    public boolean canGate() {
        return false;
    }

    @Override
    public Filter filter() {
        return new Running(FixedGainFilter.of(steady), spacing);
    }

    private record Running(FixedGainFilter state, double spacing) implements Filter {
        @Override
        public void step(double interval, double[] y, double[] u) {
            state.stepAfter(state.rowCount() == 0 ? spacing : interval, y, u);
        }

        @Override
        public Estimate signal() {
            return state.signal();
        }

        @Override
        public int lastCount() {
            return lastUpdate().score().degreesOfFreedom();
        }

        @Override
        public double lastSquares() {
            return lastUpdate().score().normalisedInnovationSquared();
        }

        @Override
        public double lastLogLikelihood() {
            return lastUpdate().score().logLikelihood();
        }

        @Override
        public double logLikelihood() {
            return state.logLikelihood();
        }

        @Override
        public Update lastUpdate() {
            return state.lastUpdate();
        }

        @Override
        public String kernel() {
            return "fixed gain";
        }

        @Override
        public void reset() {
            state.reset();
        }

        @Override
        public void write(Packer to) {
            to.writeRest(state.saveState());
        }

        @Override
        public void read(Packer from) {
            state.restoreState(from.readRest());
        }
    }
}
