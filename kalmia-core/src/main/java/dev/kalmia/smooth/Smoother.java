package dev.kalmia.smooth;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Noise;
import dev.kalmia.internal.road.PathSampler;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.List;

/** Estimates each row's state from all the rows, for every model that the filter takes. Thread-safe. */
public final class Smoother {
    private Smoother() {}

    /**
     * Smooths a series. For n states it needs about 4 n² + 12 n + 100 bytes a row; {@link FixedLagSmoother} needs none.
     *
     * @throws RowException if a row cannot be used
     */
    public static SmoothedSeries smooth(Model model, Series series) {
        return new SmoothedSeries(Estimators.of(model), series);
    }

    /**
     * Draws whole paths from the smoothed distribution, by Durbin and Koopman's simulation smoother. Unlike each row's
     * standard deviation, they give the uncertainty of a sum or a peak across a gap. Each costs about one smoothing, and
     * a seed gives the same paths every time.
     *
     * @throws KalmiaException if the model has formulas, modes, slots or angles, whose draws would not be exact
     * @throws RowException if a row cannot be used
     */
    public static List<DrawnPath> draw(Model model, Series series, int count, long seed) {
        if (count < 0) {
            throw new KalmiaException("the count is " + count + "; give a number of paths, 0 or more");
        }
        PathSampler sampler = Estimators.of(model).paths(series, model.stateCount());
        Draws draws = Noise.gaussian(seed);
        List<DrawnPath> paths = new ArrayList<>();
        while (paths.size() < count) {
            paths.add(new DrawnPath(model, sampler.draw(draws)));
        }
        return List.copyOf(paths);
    }
}
