package dev.kalmia.flink.internal.operator;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.KeyEstimate;
import dev.kalmia.flink.KeyPosition;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.KeyFilter;
import dev.kalmia.internal.road.Lane;
import dev.kalmia.internal.road.Timeline;
import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * A filter as plain values, which travel with the job. Each task builds its own kernels from them.
 *
 * @param millisPerUnit 0 to take one step a reading
 */
public record FilterSpec<E>(
        EstimatorSource source, Class<E> type, Estimation<E> estimation, double millisPerUnit, Gate gate)
        implements Serializable {
    private static final double MILLIS_PER_SECOND = 1000;

    /** Builds the estimator again in each task. */
    public interface EstimatorSource extends Serializable {
        Estimator get();
    }

    /** Makes the record that a reading gives. */
    public interface Estimation<E> extends Serializable {
        E of(Reading reading, Verdict verdict, Filter filter);
    }

    /** A model travels as the text of its file. */
    public static FilterSpec<KeyEstimate> of(Model model) {
        String text = ModelFile.format(model);
        boolean restarts = Estimators.of(model).restartsOnContradiction();
        EstimatorSource source = () -> {
            Model copy = ModelFile.parse(text, "the filter's model");
            return restarts ? Estimators.ofRecipe(copy) : Estimators.of(copy);
        };
        return new FilterSpec<>(source, KeyEstimate.class, FilterSpec::estimate, 0, Gate.off());
    }

    private static KeyEstimate estimate(Reading reading, Verdict verdict, Filter filter) {
        return new KeyEstimate(reading, verdict, readable(filter.snapshot()), readable(filter.signal()));
    }

    /** A mean that has overflowed throws when it is read. That must happen here, not in the user's next operator. */
    private static Estimate readable(Estimate estimate) {
        for (int i = 0; i < estimate.size(); i++) {
            if (estimate.isDetermined(i) && !Double.isFinite(estimate.mean(i))) {
                throw new KalmiaException("its estimate is not a finite number");
            }
        }
        return estimate;
    }

    /** A recipe travels as its name and its numbers. */
    public static FilterSpec<KeyPosition> ofTrack(Recipe recipe) {
        Estimators.requireMotion(recipe);
        String name = recipe.toString();
        Map<String, Double> parameters = Map.copyOf(recipe.fixedValues());
        EstimatorSource source = () -> {
            Recipe given = Recipe.parse(name);
            for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
                given = given.with(parameter.getKey(), parameter.getValue());
            }
            return Estimators.ofTrack(given);
        };
        return new FilterSpec<>(
                source, KeyPosition.class, FilterSpec::position, MILLIS_PER_SECOND, Estimators.TRACK_GATE);
    }

    private static KeyPosition position(Reading reading, Verdict verdict, Filter filter) {
        Estimate at = filter.signal();
        return new KeyPosition(
                reading, verdict, at.mean(0), at.mean(1), filter.extra(0), filter.extra(1), filter.extra(2));
    }

    public Estimator estimator() {
        return source.get();
    }

    /** Returns one task's filter. */
    public KeyFilter<Long> start() {
        Estimator estimator = estimator();
        if (estimator.isContinuous() && millisPerUnit == 0) {
            throw new KalmiaException("a continuous model needs its unit of time;"
                    + " for one in seconds, add withTimeUnit(Duration.ofSeconds(1))");
        }
        return new KeyFilter<>(Timeline.TICKS, List.of(Lane.ofTicks(estimator, millisPerUnit)), gate);
    }

    /** Returns the inputs of a stream that gives none, or refuses if they are needed. */
    public double[] inputsIfNoneAreGiven() {
        if (type == KeyPosition.class) {
            return new double[] {Double.NaN};
        }
        List<String> inputs = estimator().inputs();
        if (!inputs.isEmpty()) {
            throw new KalmiaException("the model reads the inputs " + inputs + "; give apply a function for them too");
        }
        return new double[0];
    }

    public FilterSpec<E> withGate(Gate other) {
        return new FilterSpec<>(source, type, estimation, millisPerUnit, other);
    }

    public FilterSpec<E> withTimeUnit(Duration unit) {
        if (unit.isNegative() || unit.isZero()) {
            throw new KalmiaException("the time unit must be longer than zero, but is " + unit);
        }
        return withMillisPerUnit(unit.getSeconds() * 1e3 + unit.getNano() / 1e6);
    }

    public FilterSpec<E> withMillisPerUnit(double millis) {
        if (type == KeyPosition.class && millis != MILLIS_PER_SECOND) {
            throw new KalmiaException("positions are always filtered in seconds; leave out the time unit");
        }
        return new FilterSpec<>(source, type, estimation, millis, gate);
    }
}
