package dev.kalmia.io.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.util.List;

/** Formulas. One that is accepted must survive a model file, and its filter must give finite numbers or refuse the row. */
final class FormulaTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Target.utf8(
                "hypot(x - 1.5e0, y) * -x^2^-g / (3 + dt)",
                "if(x <= part, sqrt(x), line(y)) + ${a b} * $u",
                "atan2(sinc(x), max(y, pi, .5)) - abs(log(2 + y^2))");
    }

    @Override
    public void parse(byte[] input) {
        Model model = Model.builder()
                .states("x", "y")
                .let("part", "g * y")
                .parameter("g", 2)
                .table("line", new double[][] {{0, 1}, {1, 3}})
                .transition("y", "y + part / 8")
                .processCovariance(new double[][] {{1, 0}, {0, 1}})
                .observation("z", new String(input, UTF_8))
                .observationCovariance(1)
                .prior(Prior.atFirstObservation(new double[] {1, 2}, new double[][] {{1, 0}, {0, 1}}))
                .build();
        ModelTarget.requireRoundTrip(model);
        KalmanFilter filter = KalmanFilter.of(model);
        for (int row = 0; row < 2; row++) {
            filter.step(new double[] {1}, new double[model.inputCount()]);
            if (!Double.isFinite(filter.mean(0) * 0 + filter.mean(1) * 0 + filter.variance(0) * 0)) {
                throw new AssertionError("a silent NaN: " + filter);
            }
        }
    }
}
