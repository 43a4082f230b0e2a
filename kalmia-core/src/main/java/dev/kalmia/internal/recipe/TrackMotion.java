package dev.kalmia.internal.recipe;

import dev.kalmia.model.Parameter;
import java.util.List;

/**
 * A damped velocity plus a wandering position, along one axis:
 *
 * <pre>
 * d position = velocity dt + √position_density dW₁
 * d velocity = −velocity / velocity_time dt + √acceleration_density dW₂
 * </pre>
 *
 * The damping keeps a long gap from swinging wide. The wander takes up timing errors and drifting GPS errors, which
 * constant velocity would read as accelerations. It alone gives linear interpolation, and a long velocity time alone
 * gives a cubic spline.
 *
 * <p>The velocity is an Ornstein-Uhlenbeck process, as in Johnson and others (2008).
 */
public final class TrackMotion implements Component {
    @Override
    public String text() {
        return "track";
    }

    @Override
    public List<String> states() {
        return List.of("position", "velocity");
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.named("velocity_time").atLeast(1).atMost(1e7).startingAt(100),
                Parameter.variance("acceleration_density"),
                Parameter.variance("position_density"));
    }

    @Override
    public Timing timing() {
        return Timing.SECONDS;
    }

    @Override
    public void write(double[] values, Block block) {
        block.motion(0, 1, 1);
        block.motion(1, 1, -1 / values[0]);
        block.noise(1, 1, values[1]);
        block.noise(0, 0, values[2]);
        block.observe(0, 1);
        block.priorCovariance(1, 1, values[1] * values[0] / 2); // the velocity's stationary variance
    }
}
