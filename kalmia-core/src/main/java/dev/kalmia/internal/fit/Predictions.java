package dev.kalmia.internal.fit;

import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;
import java.util.List;
import java.util.Objects;

/** How well a model predicts each row from the rows before. */
public final class Predictions {
    private Predictions() {}

    /** Returns each row's log predictive density, series after series; NaN if it is missing or not yet predictable. */
    public static double[] logDensities(Model model, List<Series> data) {
        Engine engine = new Engine(model);
        double[] densities = new double[Math.toIntExact(Slices.count(data))];
        double[] y = new double[model.observationCount()];
        double[] u = new double[model.inputCount()];
        int at = 0;
        for (Series series : data) {
            engine.reset();
            for (int row = 0; row < series.rowCount(); row++) {
                LikelihoodFunction.step(engine, series, row, row + 1, y, u);
                densities[at++] = engine.lastCount() == 0 ? Double.NaN : engine.lastLogLikelihood();
            }
        }
        return densities;
    }

    public static Totals totals(Model model, List<Series> data) {
        for (Series series : data) {
            Maximum.requireShape(model, series);
        }
        return new Totals(LikelihoodFunction.run(model, Structure.of(model), data));
    }

    /** Returns e / √F of one observation on each row, or NaN where there is none. */
    public static double[] normalisedInnovations(Model model, Series series, int observation) {
        Maximum.requireShape(model, series);
        Objects.checkIndex(observation, model.observationCount());
        Engine engine = new Engine(model);
        double[] normalised = new double[series.rowCount()];
        double[] y = new double[model.observationCount()];
        double[] u = new double[model.inputCount()];
        for (int row = 0; row < normalised.length; row++) {
            LikelihoodFunction.step(engine, series, row, row + 1, y, u);
            normalised[row] = normalised(engine.lastUpdate(), observation);
        }
        return normalised;
    }

    public static double normalised(Update update, int observation) {
        double variance = update.hasInnovation(observation)
                ? update.predictedObservation().variance(observation)
                : 0;
        return variance > 0 ? update.innovation(observation) / Math.sqrt(variance) : Double.NaN;
    }
}
