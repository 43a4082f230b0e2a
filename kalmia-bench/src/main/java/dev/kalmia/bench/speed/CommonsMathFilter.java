package dev.kalmia.bench.speed;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.apache.commons.math3.filter.KalmanFilter;

/** Commons Math's filter, as it comes. */
final class CommonsMathFilter implements TimedFilter {
    private final Model model;
    private KalmanFilter filter;

    CommonsMathFilter(Model model) {
        this.model = model;
        filter = create(model);
    }

    private static KalmanFilter create(Model model) {
        return new KalmanFilter(
                new DefaultProcessModel(
                        model.matrix(Coefficient.TRANSITION),
                        new double[model.stateCount()][1],
                        model.matrix(Coefficient.PROCESS_COVARIANCE),
                        model.prior().mean(),
                        model.prior().covariance()),
                new DefaultMeasurementModel(
                        model.matrix(Coefficient.OBSERVATION), model.matrix(Coefficient.OBSERVATION_COVARIANCE)));
    }

    @Override
    public void reset() {
        filter = create(model);
    }

    @Override
    public void step(double[] values) {
        filter.predict();
        if (!Double.isNaN(values[0])) {
            filter.correct(values);
        }
    }

    @Override
    public double mean(int state) {
        return filter.getStateEstimation()[state];
    }

    @Override
    public double covariance(int first, int second) {
        return filter.getErrorCovarianceMatrix().getEntry(first, second);
    }
}
