package dev.kalmia.filter;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.InverseErf;

/** The rows that are still to come. Step 0 is the first after the data. Immutable. */
public final class Forecast {
    private final List<Answer> observations = new ArrayList<>();
    private final List<Estimate> signals = new ArrayList<>();
    private final List<Estimate> states = new ArrayList<>();

    /** A row with every value missing is a prediction, and its update holds the observation's distribution. */
    private Forecast(KalmanFilter filter, Series future, double firstInterval) {
        Model model = filter.model();
        if (future.rowCount() > 0 && future.inputCount() != model.inputCount()) {
            throw new KalmiaException("the model reads the inputs " + model.inputNames() + ", so a forecast needs"
                    + " their future values; give one for each on every future row");
        }
        double[] missing = new double[model.observationCount()];
        Arrays.fill(missing, Double.NaN);
        double[] inputs = new double[future.inputCount()];
        for (int row = 0; row < future.rowCount(); row++) {
            for (int j = 0; j < inputs.length; j++) {
                inputs[j] = future.input(row, j);
            }
            filter.stepAfter(row == 0 ? firstInterval : future.interval(row), missing, inputs);
            observations.add(filter.forecast());
            states.add(filter.state());
            signals.add(filter.signal());
        }
    }

    /** Forecasts so many steps after a series, for a model without inputs. */
    public static Forecast of(Model model, Series past, int steps) {
        return of(model, past, blank(steps), 1);
    }

    /**
     * Forecasts rows whose inputs and intervals are known.
     *
     * @param future those rows; its observations are ignored
     * @param firstInterval the time from the last past row to the first future one
     */
    public static Forecast of(Model model, Series past, Series future, double firstInterval) {
        return new Forecast(BatchFilter.filter(model, past).filterAtEnd(), future, firstInterval);
    }

    /** Forecasts so many steps from a filter's state, for a model without inputs. The filter does not change. */
    public static Forecast of(KalmanFilter filter, int steps) {
        return of(filter, blank(steps), 1);
    }

    /** Forecasts rows whose inputs and intervals are known, from a filter's state. The filter does not change. */
    public static Forecast of(KalmanFilter filter, Series future, double firstInterval) {
        return new Forecast(filter.copy(), future, firstInterval);
    }

    private static Series blank(int steps) {
        if (steps < 0) {
            throw new KalmiaException("a forecast cannot have " + steps + " steps; give 0 or more");
        }
        return Series.of(new double[steps]);
    }

    /** Returns the number of steps. */
    public int stepCount() {
        return states.size();
    }

    /** Returns what will be observed, with the observation noise. */
    public Estimate observation(int step) {
        return observations.get(step).signal();
    }

    /** Returns what will be observed, without that noise. */
    public Estimate signal(int step) {
        return signals.get(step);
    }

    /** Returns the state. */
    public Estimate state(int step) {
        return states.get(step);
    }

    /** Returns the lower end of the central interval that holds an observation with a probability such as 0.95. */
    public double lower(int step, int observation, double probability) {
        return observations.get(step).bound(observation, -deviations(probability));
    }

    /** Returns the upper end of that interval. */
    public double upper(int step, int observation, double probability) {
        return observations.get(step).bound(observation, deviations(probability));
    }

    private static double deviations(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new KalmiaException("the probability is " + probability + "; give one between 0 and 1, such as 0.95");
        }
        return Math.sqrt(2) * InverseErf.value(probability);
    }
}
