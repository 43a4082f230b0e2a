package dev.kalmia.bench.flink;

import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.internal.operator.GpsPlan;
import dev.kalmia.flink.internal.operator.ModelPlan;
import dev.kalmia.flink.internal.operator.Plan;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.flink.internal.types.KeyStateSerializer;
import dev.kalmia.internal.track.KeyStepper;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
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
        print("random walk, 1 state", ModelPlan.of(Model.randomWalk(1, 4)));
        print("constant velocity on a plane, 4 states", ModelPlan.of(SimulatedFleet.model()));
        print("GPS, `track`", GpsPlan.of(track));
    }

    private static void print(String name, Plan<?> plan) throws IOException {
        KeyStepper stepper = plan.withGate(Gate.at(0.999)).start().stepper();
        double[] inputs = plan.inputsIfNoneAreGiven();
        double[] values = new double[plan.valueCount()];
        Random random = new Random(1);
        stepper.open(null);
        for (long second = 0; second < READINGS; second++) {
            Arrays.setAll(values, i -> 1 + 1e-5 * random.nextGaussian());
            stepper.step(1000 * second, values, inputs);
        }
        int usual = size(plan, stepper);
        Arrays.fill(values, 80.5);
        stepper.step(1000L * READINGS, values, inputs);
        System.out.println("| " + name + " | " + usual + " | " + size(plan, stepper) + " |");
    }

    private static int size(Plan<?> plan, KeyStepper stepper) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(1);
        KeyState key = new KeyState();
        key.filter = stepper.save();
        new KeyStateSerializer(plan.layout()).serialize(key, out);
        return out.length();
    }
}
