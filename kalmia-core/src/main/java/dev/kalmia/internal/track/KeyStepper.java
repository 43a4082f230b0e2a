package dev.kalmia.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One filter that serves any number of keys: open a key's bytes, step through its readings, and save them again. Not
 * thread-safe.
 */
public final class KeyStepper {
    /** The version of the bytes that {@link #save()} returns. */
    public static final int FORMAT = 1;

    private final GatedFilter filter;
    private final List<String> observations;
    private final List<String> inputs;

    private final double ticksPerUnit;
    private final Packer packer = new Packer();
    private boolean hasTime;
    private long time;
    private String problem = "";

    KeyStepper(GatedFilter filter, Model model, double ticksPerUnit) {
        if (model.isContinuous() && ticksPerUnit == 0) {
            throw new KalmiaException("a continuous model needs ticksPerUnit, the ticks in its unit of time:"
                    + " 1000 for times in milliseconds and a model in seconds");
        }
        this.filter = filter;
        this.ticksPerUnit = ticksPerUnit;
        observations = model.observationNames();
        inputs = model.inputNames();
    }

    /** Takes the ticks in the model's unit of time, or 0 for a discrete model that takes one step a reading. */
    public static KeyStepper of(Model model, double ticksPerUnit, Gate gate) {
        return new KeyStepper(GatedFilter.of(model, gate), model, ticksPerUnit);
    }

    double ticksPerUnit() {
        return ticksPerUnit;
    }

    /** Takes up a key's saved state, or starts a new key from null. */
    public void open(byte @Nullable [] state) {
        hasTime = state != null && state.length > 0;
        if (state == null || !hasTime) {
            filter.reset();
            return;
        }
        packer.startReading(state);
        time = packer.readLong();
        filter.read(packer);
        if (packer.hasMore()) {
            throw new IllegalArgumentException("the saved state is longer than this model's");
        }
    }

    /** Returns the open key's state in a new array. */
    public byte[] save() {
        return save(new byte[0]);
    }

    /** Returns the open key's state in the given array if that has the right length, and otherwise in a new one. */
    public byte[] save(byte[] spare) {
        packer.startWriting();
        if (hasTime) {
            packer.writeLong(time);
            filter.write(packer);
        }
        return packer.finishWriting(spare);
    }

    /** Returns the time of the last reading in a saved state that has had one. */
    public static long timeOf(byte[] state) {
        return ByteBuffer.wrap(state).getLong();
    }

    /** Applies a reading to the open key. A late or unusable one changes nothing, and {@link #problem()} says why. */
    public Verdict step(long readingTime, double[] y, double[] u) {
        String flaw = check(y, u);
        if (flaw != null) {
            problem = flaw;
            return Verdict.UNUSABLE;
        }
        if (hasTime && readingTime < time) {
            problem = "its time, " + readingTime + ", is before that of its key's last reading, " + time;
            return Verdict.LATE;
        }
        try {
            Verdict verdict = filter.step(interval(readingTime), y, u);
            hasTime = true;
            time = readingTime;
            return verdict;
        } catch (RowException refusal) {
            problem = refusal.problem();
            return Verdict.UNUSABLE;
        }
    }

    /** Moves the open key to a time with nothing observed, or throws. */
    public void coast(long until, double[] u) {
        double[] nothing = new double[observations.size()];
        Arrays.fill(nothing, Double.NaN);
        if (!step(until, nothing, u).hasEstimate()) {
            throw new KalmiaException("there is no prediction for that moment: " + problem);
        }
    }

    /** Returns the interval from the open key's last reading to a later time, in the model's unit. */
    public double interval(long until) {
        if (!hasTime || ticksPerUnit == 0) {
            return 1;
        }
        long ticks = until - time;
        return (ticks >= 0 ? (double) ticks : ticks + 0x1p64) / ticksPerUnit;
    }

    /** Says what is wrong with a reading's numbers, or returns null. */
    public @Nullable String check(double[] y, double[] u) {
        if (y.length != observations.size()) {
            return "it has " + y.length + " values, but the model observes " + observations
                    + "; give one for each, with NaN for one that is absent";
        }
        if (u.length != inputs.size()) {
            return "it has " + u.length + " inputs, but the model reads " + inputs + "; give one for each";
        }
        for (int i = 0; i < y.length; i++) {
            if (Double.isInfinite(y[i])) {
                return "its value of " + observations.get(i) + " is infinite; give NaN if it is absent";
            }
        }
        for (int i = 0; i < u.length; i++) {
            if (Double.isInfinite(u[i])) {
                return "its input " + inputs.get(i) + " is infinite; give a finite number";
            }
        }
        return null;
    }

    /** Returns why the last reading was late or unusable. */
    public String problem() {
        return problem;
    }

    public GatedFilter filter() {
        return filter;
    }

    /** Tells whether the open key has had a reading. */
    public boolean hasTime() {
        return hasTime;
    }

    /** Returns the time of the open key's last reading. */
    public long time() {
        return time;
    }
}
