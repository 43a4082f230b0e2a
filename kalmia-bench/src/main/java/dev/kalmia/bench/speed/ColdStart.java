package dev.kalmia.bench.speed;

import dev.kalmia.filter.BatchFilter;
import dev.kalmia.filter.KalmanFilter;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.engine.RowReader;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.model.Model;
import dev.kalmia.model.Series;

/** Times a short job in a new JVM. Class loading and compiling count. */
public final class ColdStart {
    private ColdStart() {}

    /**
     * Takes a model, a route and a number of rows. Prints the nanoseconds for the job, then for the first step of an
     * online filter of another structure.
     */
    public static void main(String[] args) {
        Model model = Models.named(args[0]);
        Route route = Route.valueOf(args[1]);
        Series series = Series.ofRows(Models.rowsWithGaps(Integer.parseInt(args[2]), model.observationCount()));
        Model another = Models.named("cv6");

        long start = System.nanoTime();
        double likelihood =
                route == Route.AUTOMATIC ? BatchFilter.logLikelihood(model, series) : forced(model, series, route);
        long job = System.nanoTime();
        KalmanFilter.of(another).step(new double[3]);
        long end = System.nanoTime();

        System.out.println(job - start);
        System.out.println(end - job);
        System.out.println(likelihood);
    }

    private static double forced(Model model, Series series, Route route) {
        Engine engine = new Engine(model, Structure.of(model), route);
        RowReader rows = new RowReader(model, series);
        for (int row = 0; row < series.rowCount(); row++) {
            rows.step(engine, row);
        }
        return engine.logLikelihood();
    }
}
