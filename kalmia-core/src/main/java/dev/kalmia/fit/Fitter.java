package dev.kalmia.fit;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.fit.EvaluationCounter;
import dev.kalmia.internal.fit.Maximum;
import dev.kalmia.internal.fit.Slices;
import dev.kalmia.model.ParametricModel;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds a model's unknowns by maximum likelihood. Immutable, and safe to share between threads; each fit runs on the
 * calling thread, and gives the same result every time.
 */
public final class Fitter {
    /**
     * How far a fit has come.
     *
     * @param stage what is being fitted, in words for a user
     * @param evaluationCount the passes over the data for it so far
     */
    public record Progress(String stage, long evaluationCount) {}

    private static final Fitter STANDARD = new Fitter(24, Map.of(), null);

    private final int mostStarts;
    private final Map<String, Double> given;
    private final @Nullable Consumer<Progress> listener;

    private Fitter(int mostStarts, Map<String, Double> given, @Nullable Consumer<Progress> listener) {
        this.mostStarts = mostStarts;
        this.given = given;
        this.listener = listener;
    }

    /** Returns a fitter that climbs from a few starts, and from more while they reach different maxima. */
    public static Fitter standard() {
        return STANDARD;
    }

    /** Returns a fitter that climbs from at most so many starts. One is fastest, and finds only the nearest maximum. */
    public Fitter withStarts(int most) {
        if (most < 1) {
            throw new KalmiaException("a fit cannot have " + most + " starts; give 1 or more");
        }
        return new Fitter(most, given, listener);
    }

    /** Returns a fitter with one start at these values, such as an earlier fit's. Other names are ignored. */
    public Fitter startingFrom(Map<String, Double> values) {
        return new Fitter(mostStarts, Map.copyOf(values), listener);
    }

    /** Returns a fitter that calls a listener before each pass over the data. */
    public Fitter withProgress(Consumer<Progress> listener) {
        return new Fitter(mostStarts, given, listener);
    }

    /**
     * Fits a model to a series.
     *
     * @throws TooFewValuesException if the series is too short
     */
    public Fit fit(ParametricModel model, Series series) {
        return fit(model, List.of(series));
    }

    /**
     * Fits one set of parameters to independent series, each of which starts from the prior.
     *
     * @throws TooFewValuesException if they are too short together
     */
    public Fit fit(ParametricModel model, List<Series> series) {
        List<Series> data = withValues(series);
        if (model.parameters().isEmpty()) {
            return Fit.withoutUnknowns(model.at(), data);
        }
        EvaluationCounter counter = listener == null ? new EvaluationCounter() : new Reporter(listener, model);
        Differences differences = Differences.of(model, data);
        Maximum.Problem problem = new Maximum.Problem(
                Invertibility.guard(differences.model()), Invertibility.polynomials(model), given, mostStarts);
        Maximum maximum = Maximum.find(problem, differences.data(), counter);
        if (maximum.outcome() == Maximum.Outcome.TOO_FEW_VALUES) {
            long present = Slices.present(data);
            int unknowns = model.parameters().size();
            throw new TooFewValuesException("too few values to fit " + name(model) + ": there "
                    + (present == 1 ? "is 1" : "are " + present) + ", its starting state takes "
                    + (present - maximum.predictedCount()) + ", and its " + unknowns
                    + (unknowns == 1 ? " parameter needs " : " parameters need ") + unknowns
                    + " more; give more rows, a simpler model, or the parameters' values");
        }
        return Fit.of(model, data, maximum, counter);
    }

    /**
     * Chooses among a level, a trend and seasons for a series of one observation, and fits the winner. Intervals are in
     * steps; where they are not whole, the recipe is continuous.
     *
     * @param calendarPeriods periods in steps that are likely, such as 12 for months; others are sought in the data
     * @throws TooFewValuesException if there are fewer than two values
     */
    public Choice choose(Series series, double... calendarPeriods) {
        return choose(List.of(series), calendarPeriods);
    }

    /** Chooses one recipe, with one set of parameters, for independent series. */
    public Choice choose(List<Series> series, double... calendarPeriods) {
        return new Selection(this, withValues(series), calendarPeriods, false).choice;
    }

    /**
     * Does what the command line does with no model: chooses a leading recipe, and the members of an averaged forecast.
     * The arguments are those of {@link #choose(Series, double...)}.
     */
    public Average average(Series series, double... calendarPeriods) {
        return new Average(new Selection(this, withValues(List.of(series)), calendarPeriods, true), calendarPeriods);
    }

    private static List<Series> withValues(List<Series> series) {
        List<Series> data = new ArrayList<>();
        for (Series one : series) {
            if (Slices.present(List.of(one)) > 0) {
                data.add(one);
            }
        }
        if (data.isEmpty()) {
            throw new TooFewValuesException(
                    "there is nothing to fit: the series is empty, or all its values are missing; give some values");
        }
        return data;
    }

    private static String name(ParametricModel model) {
        return model instanceof Recipe ? model.toString() : "the model";
    }

    private static final class Reporter extends EvaluationCounter {
        private final Consumer<Progress> listener;
        private final String stage;

        Reporter(Consumer<Progress> listener, ParametricModel model) {
            this.listener = listener;
            stage = "fitting " + name(model);
        }

        @Override
        protected void report(long evaluations) {
            listener.accept(new Progress(stage, evaluations));
        }
    }
}
