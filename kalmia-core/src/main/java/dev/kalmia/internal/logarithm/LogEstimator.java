package dev.kalmia.internal.logarithm;

import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.PathSampler;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Another estimator, run on the logarithms of the data. Values, signals and bounds are in the data's units. */
public final class LogEstimator implements Estimator {
    private final Model model;
    private final Estimator logs;

    public LogEstimator(Model model, Estimator logs) {
        this.model = model;
        this.logs = logs;
    }

    @Override
    public Model statedModel() {
        return model;
    }

    @Override
    public List<String> observations() {
        return logs.observations();
    }

    @Override
    public List<String> inputs() {
        return logs.inputs();
    }

    @Override
    public List<String> extras() {
        return logs.extras();
    }

    @Override
    public boolean isContinuous() {
        return logs.isContinuous();
    }

    @Override
    public int stateCount() {
        return logs.stateCount();
    }

    @Override
    public boolean restartsOnContradiction() {
        return logs.restartsOnContradiction();
    }

    @Override
    public boolean carriesInputs() {
        return logs.carriesInputs();
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> identity = new LinkedHashMap<>(logs.identity());
        identity.put("transform", "log");
        return identity;
    }

    @Override
    public String layout() {
        return "logarithms of " + logs.layout();
    }

    @Override
    public Filter filter() {
        return new LogFilter(logs.filter(), model.observationCount());
    }

    @Override
    public Filter filter(int rows) {
        return new LogFilter(logs.filter(rows), model.observationCount());
    }

    @Override
    public Estimator afterJump() {
        Estimator next = logs.afterJump();
        return new LogEstimator(Estimators.ofLogarithms(next.statedModel()), next);
    }

    @Override
    public @Nullable String check(double[] y, double[] u) {
        for (double value : y) {
            if (value <= 0) {
                return "its value " + value + " has no logarithm; give NaN if it is absent";
            }
        }
        return logs.check(y, u);
    }

    @Override
    public Smoothed smooth(Series series) {
        Smoothed smoothed = logs.smooth(Transform.LOG.apply(series));
        return new Smoothed(
                row -> new LogAnswer(smoothed.answers().apply(row)),
                smoothed.kernel(),
                smoothed.squareRootRows(),
                smoothed.logLikelihood(),
                smoothed.remarks());
    }

    @Override
    public PathSampler paths(Series series, int states) {
        PathSampler sampler = logs.paths(Transform.LOG.apply(series), states);
        return draws -> {
            double[][] path = sampler.draw(draws);
            for (double[] row : path) {
                for (int j = 0; j < model.observationCount(); j++) {
                    row[j] = Transform.LOG.invert(row[j]);
                }
            }
            return path;
        };
    }

    @Override
    public Lag lag(int rows) {
        Lag lag = logs.lag(rows);
        return new Lag() {
            @Override
            public void add(double interval, double[] y, double[] u, Filter filter) {
                LogFilter outer = (LogFilter) filter;
                lag.add(interval, outer.logs(y), u, outer.inner());
            }

            @Override
            public void startFrom(Filter filter) {
                lag.startFrom(((LogFilter) filter).inner());
            }

            @Override
            public Answer answer(int rowsBack) {
                return new LogAnswer(lag.answer(rowsBack));
            }
        };
    }

    @Override
    public Sampler sampler(Draws draws) {
        Sampler sampler = logs.sampler(draws);
        return new Sampler() {
            @Override
            public void step(double interval, double[] inputs) {
                sampler.step(interval, inputs);
            }

            @Override
            public int mode() {
                return sampler.mode();
            }

            @Override
            public double state(int index) {
                return sampler.state(index);
            }

            @Override
            public double signal(int index) {
                return Transform.LOG.invert(sampler.signal(index));
            }

            @Override
            public double observation(int index) {
                return Transform.LOG.invert(sampler.observation(index));
            }
        };
    }
}
