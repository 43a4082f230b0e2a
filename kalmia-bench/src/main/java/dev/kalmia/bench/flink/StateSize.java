package dev.kalmia.bench.flink;

import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.flink.internal.types.KeyStateSerializer;
import dev.kalmia.internal.road.KeyFilter;
import dev.kalmia.internal.road.TickRow;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.apache.flink.core.memory.DataOutputSerializer;

/** Prints the bytes that the serializer writes for a key that has had 1,000 readings. */
public final class StateSize {
    private static final int READINGS = 1000;

    private StateSize() {}

    public static void main(String[] arguments) throws IOException {
        Recipe track = Recipe.track()
                .with("velocity_time", 100)
                .with("acceleration_density", 0.3)
                .with("position_density", 1)
                .with("observation_variance", 25);
        System.out.println("| model | bytes a key | while it doubts a reading |");
        System.out.println("|---|---|---|");
        print("random walk, 1 state", FilterSpec.of(Model.randomWalk(1, 4)));
        print("constant velocity on a plane, 4 states", FilterSpec.of(SimulatedFleet.model()));
        print("GPS, `track`", FilterSpec.ofTrack(track));
    }

    private static void print(String name, FilterSpec<?> plan) throws IOException {
        KeyFilter<Long> stepper = plan.withGate(Gate.at(0.999)).start();
        double[] inputs = plan.inputsIfNoneAreGiven();
        double[] values = new double[plan.estimator().observations().size()];
        Random random = new Random(1);
        stepper.open(KeyFilter.NO_STATE);
        for (long second = 0; second < READINGS; second++) {
            Arrays.setAll(values, i -> 1 + 1e-5 * random.nextGaussian());
            stepper.step(new TickRow(Reading.of("", 1000 * second), values, inputs));
        }
        int usual = size(plan, stepper);
        Arrays.fill(values, 80.5);
        stepper.step(new TickRow(Reading.of("", 1000L * READINGS), values, inputs));
        System.out.println("| " + name + " | " + usual + " | " + size(plan, stepper) + " |");
    }

    private static int size(FilterSpec<?> plan, KeyFilter<Long> stepper) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(1);
        KeyState key = new KeyState();
        key.filter = stepper.save(KeyFilter.NO_STATE);
        new KeyStateSerializer(plan.estimator().layout()).serialize(key, out);
        return out.length();
    }
}
