package dev.kalmia.internal.modes;

import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Sampler;
import java.util.List;

/** Draws a mode for each step from the chain, and the step from that mode's model. */
final class ModesSampler implements Sampler {
    private final ModesEstimator estimator;
    private final List<Sampler> samplers;
    private final Draws draws;
    private final MarkovChain chain;
    private final ModeInputs inputs;
    private final double[] state;
    private final double[] lastInputs;
    private int mode = -1;

    ModesSampler(ModesEstimator estimator, List<Sampler> samplers, Draws draws) {
        this.estimator = estimator;
        this.samplers = samplers;
        this.draws = draws;
        chain = estimator.newChain();
        inputs = new ModeInputs(estimator.statedModel());
        state = new double[estimator.stateCount()];
        lastInputs = new double[estimator.inputs().size()];
    }

    @Override
    public void step(double interval, double[] u) {
        int now = mode;
        if (now < 0) {
            now = draw(estimator.prior(), 0);
            now = estimator.startsBeforeFirstRow() ? draw(chain.over(1), now) : now;
            samplers.get(now).step(interval, inputs.of(now, u, 0));
        } else {
            int steps = chain.steps(interval);
            double length = steps > 1 ? 1 : interval;
            double[] from = state;
            for (int left = steps - 1; left >= 0; left--) {
                now = draw(chain.over(length), now);
                Sampler sampler = samplers.get(now);
                sampler.resume(from, inputs.of(now, lastInputs, 0));
                sampler.step(inputs.interval(now, length), inputs.of(now, u, 0));
                from = left > 0 ? read(sampler, new double[state.length]) : from;
            }
        }
        mode = now;
        read(samplers.get(mode), state);
        System.arraycopy(u, 0, lastInputs, 0, u.length);
    }

    private static double[] read(Sampler sampler, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = sampler.state(i);
        }
        return to;
    }

    /** Draws by one row of chances. */
    private int draw(double[] chances, int row) {
        int k = samplers.size();
        double left = draws.uniform();
        int drawn = 0;
        for (int j = 0; j < k && left > 0; j++) {
            drawn = chances[row * k + j] > 0 ? j : drawn;
            left -= chances[row * k + j];
        }
        return drawn;
    }

    @Override
    public int mode() {
        return mode;
    }

    @Override
    public double state(int index) {
        return state[index];
    }

    @Override
    public double signal(int index) {
        return samplers.get(mode).signal(index);
    }

    @Override
    public double observation(int index) {
        return samplers.get(mode).observation(index);
    }
}
