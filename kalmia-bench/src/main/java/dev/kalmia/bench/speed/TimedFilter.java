package dev.kalmia.bench.speed;

import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.model.Model;

/** One library's filter. A step is a prediction, then an update unless the row is NaN. */
public interface TimedFilter {
    void step(double[] values);

    void reset();

    double mean(int state);

    double covariance(int first, int second);

    /** Returns the filter of kalmia, ejml or commons. */
    static TimedFilter of(String library, Model model) {
        return switch (library) {
            case "kalmia" -> new Kalmia(KalmanFilter.of(model));
            case "ejml" -> new EjmlFilter(model);
            case "commons" -> new CommonsMathFilter(model);
            default -> throw new IllegalArgumentException("no library is called " + library);
        };
    }

    /** Kalmia's filter, as a user gets it. */
    record Kalmia(KalmanFilter filter) implements TimedFilter {
        @Override
        public void step(double[] values) {
            filter.step(values);
        }

        @Override
        public void reset() {
            filter.reset();
        }

        @Override
        public double mean(int state) {
            return filter.mean(state);
        }

        @Override
        public double covariance(int first, int second) {
            return filter.covariance(first, second);
        }
    }
}
