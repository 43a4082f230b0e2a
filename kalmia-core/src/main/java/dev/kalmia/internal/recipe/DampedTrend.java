package dev.kalmia.internal.recipe;

import dev.kalmia.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A level whose slope keeps the share {@code damping} of itself from one step to the next, so that a forecast flattens.
 * The slope is stationary, and starts so.
 *
 * <p>The damped trend: Harvey (1989), section 2.3.2.
 */
public final class DampedTrend implements Component {
    @Override
    public String text() {
        return "damped";
    }

    @Override
    public List<String> states() {
        return Integrator.TREND.states();
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>(Integrator.TREND.parameters());
        parameters.add(Parameter.named("damping").atLeast(0.1).atMost(0.9999).startingAt(0.9));
        return parameters;
    }

    @Override
    public Timing timing() {
        return Timing.EITHER;
    }

    @Override
    public void write(double[] values, Block block) {
        Integrator.TREND.write(Arrays.copyOf(values, 2), block);
        double damping = values[2];
        double rate = StrictMath.log(damping);
        block.motion(1, 1, block.isContinuous() ? rate : damping);
        block.priorCovariance(1, 1, values[1] / (block.isContinuous() ? -2 * rate : 1 - damping * damping));
    }
}
