package dev.kalmia.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of a tracker: their packed states, and the readings that wait for their turn. */
public final class Fleet<O> {
    /** Stands for the maximum delay where there is none. */
    public static final long NO_REORDERING = -1;

    /** Makes a reading's outcome while the stepper still shows its key. */
    public interface Outcomes<O> {
        O of(Reading reading, Verdict verdict, String problem);
    }

    private final KeyStepper stepper;
    private final long maxDelay;
    private final Map<String, String> identity;
    private final Outcomes<O> outcomes;
    private final Map<String, byte[]> states = new HashMap<>();
    private Reorderer<Reading> queue;

    public Fleet(KeyStepper stepper, long maxDelay, Map<String, String> model, Outcomes<O> outcomes) {
        this.stepper = stepper;
        this.maxDelay = maxDelay;
        this.outcomes = outcomes;
        identity = new LinkedHashMap<>();
        identity.put(SavedState.WRITER, "the library's tracker");
        identity.putAll(model);
        identity.put("ticks per unit", SavedState.exact(stepper.ticksPerUnit()));
        queue = new Reorderer<>(Math.max(0, maxDelay));
    }

    public List<O> offer(Reading reading) {
        if (maxDelay == NO_REORDERING) {
            return List.of(apply(reading));
        }
        // A reading that cannot be used must not move the clock.
        String flaw = stepper.check(values(reading), inputs(reading));
        if (flaw != null) {
            return List.of(outcomes.of(reading, Verdict.UNUSABLE, flaw));
        }
        if (!queue.offer(reading.time(), reading)) {
            String problem = "it is more than the maximum delay behind the newest reading";
            return List.of(outcomes.of(reading, Verdict.LATE, problem));
        }
        List<O> settled = new ArrayList<>();
        for (Reading ripe = queue.poll(); ripe != null; ripe = queue.poll()) {
            settled.add(apply(ripe));
        }
        return Collections.unmodifiableList(settled);
    }

    public List<O> flush() {
        List<O> settled = new ArrayList<>();
        for (Reading next = queue.drain(); next != null; next = queue.drain()) {
            settled.add(apply(next));
        }
        return Collections.unmodifiableList(settled);
    }

    private O apply(Reading reading) {
        stepper.open(states.get(reading.key()));
        Verdict verdict = stepper.step(reading.time(), values(reading), inputs(reading));
        if (verdict.hasEstimate()) {
            states.put(reading.key(), stepper.save());
        }
        return outcomes.of(reading, verdict, stepper.problem());
    }

    /** Makes the stepper show a key, and tells whether the key has a state. */
    public boolean open(String key) {
        stepper.open(states.get(key));
        return stepper.hasTime();
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(states.keySet());
    }

    public void remove(String key) {
        states.remove(key);
    }

    public void removeIdleSince(long time) {
        states.values().removeIf(state -> KeyStepper.timeOf(state) < time);
    }

    /** Returns the state, which shares the keys' map: write it before the next reading. */
    public SavedState save() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        List<Reading> waiting = queue.waiting();
        out.writeLong(queue.newest());
        out.writeInt(waiting.size());
        for (Reading reading : waiting) {
            SavedState.writeText(out, reading.key());
            out.writeLong(reading.time());
            writeNumbers(out, values(reading));
            writeNumbers(out, inputs(reading));
        }
        return new SavedState(identity, states, bytes.toByteArray());
    }

    public void restore(InputStream source) throws IOException {
        SavedState saved = SavedState.read(source, identity);
        Reorderer<Reading> restored = new Reorderer<>(Math.max(0, maxDelay));
        try {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved.extra()));
            restored.resume(in.readLong());
            for (int left = in.readInt(); left > 0; left--) {
                Reading reading = Reading.of(SavedState.readText(in), in.readLong(), readNumbers(in))
                        .withInputs(readNumbers(in));
                restored.hold(reading.time(), reading);
            }
            saved.keys().values().forEach(stepper::open);
        } catch (IOException | RuntimeException unreadable) {
            throw SavedState.damaged(unreadable);
        }
        if (maxDelay == NO_REORDERING && !restored.waiting().isEmpty()) {
            throw new KalmiaException(
                    "the saved state holds readings that wait for their turn; give this tracker a maxDelay too");
        }
        states.clear();
        states.putAll(saved.keys());
        queue = restored;
    }

    private static void writeNumbers(DataOutputStream out, double[] numbers) throws IOException {
        out.writeInt(numbers.length);
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    private static double[] readNumbers(DataInputStream in) throws IOException {
        int count = in.readInt();
        double[] numbers = new double[Math.min(count, in.available())];
        for (int i = 0; i < count; i++) {
            numbers[i] = in.readDouble();
        }
        return numbers;
    }

    private static double[] values(Reading reading) {
        double[] values = new double[reading.valueCount()];
        for (int i = 0; i < values.length; i++) {
            values[i] = reading.value(i);
        }
        return values;
    }

    private static double[] inputs(Reading reading) {
        double[] inputs = new double[reading.inputCount()];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = reading.input(i);
        }
        return inputs;
    }
}
