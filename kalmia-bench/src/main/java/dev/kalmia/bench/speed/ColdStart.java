package dev.kalmia.bench.speed;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Route;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.model.Model;
import java.util.List;

/** Times a short job in a new JVM, from building the filter on. Class loading and compiling count. */
public final class ColdStart {
    /** The numbers of rows after which the time so far is taken. */
    public static final List<Integer> CHECKPOINTS = List.of(1, 1_000, 10_000, 100_000);

    private ColdStart() {}

    /** Takes a model and a route. Prints the nanoseconds to each checkpoint, then to a first step of another model. */
    public static void main(String[] args) {
        Route route = Route.valueOf(args[1]);
        Model model = Models.named(args[0]);
        Model another = Models.named("cv6");
        double[][] rows = Models.rowsWithGaps(1024, model.observationCount());
        long[] times = new long[CHECKPOINTS.size() + 1];

        long start = System.nanoTime();
        Engine engine = new Engine(model, Structure.of(model), route);
        int row = 0;
        for (int i = 0; i < CHECKPOINTS.size(); i++) {
            for (int end = CHECKPOINTS.get(i); row < end; row++) {
                engine.step(1, rows[row % rows.length], Engine.NO_INPUTS);
            }
            times[i] = System.nanoTime() - start;
        }
        start = System.nanoTime();
        new Engine(another, Structure.of(another), route).step(1, new double[3], Engine.NO_INPUTS);
        times[CHECKPOINTS.size()] = System.nanoTime() - start;

        for (long time : times) {
            System.out.println(time);
        }
    }
}
