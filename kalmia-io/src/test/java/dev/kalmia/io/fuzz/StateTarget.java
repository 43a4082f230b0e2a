package dev.kalmia.io.fuzz;

import dev.kalmia.fit.Recipe;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Tracker;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** Saved state. The checksum is made right first, or it would stop nearly every input at the door. */
final class StateTarget implements Target {
    private final Model model = Recipe.velocity().at(0.5, 2);
    private final boolean delayed;

    StateTarget(boolean delayed) {
        this.delayed = delayed;
    }

    private Tracker tracker() {
        Tracker.Builder builder = Tracker.builder(model).ticksPerUnit(1).gate(Gate.at(0.999));
        return (delayed ? builder.maxDelay(1) : builder).build();
    }

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        Tracker tracker = tracker();
        double[] values = {1, 2, 3, 4, 900, 901, 902};
        for (int time = 0; time < values.length; time++) {
            tracker.offer(Reading.of("a", 100L * time, values[time]));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try {
                tracker.saveState(out);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            seeds.add(out.toByteArray());
        }
        return seeds;
    }

    @Override
    public void parse(byte[] input) {
        byte[] state = input.clone();
        if (state.length > Integer.BYTES) {
            CRC32C checksum = new CRC32C();
            checksum.update(state, 0, state.length - Integer.BYTES);
            ByteBuffer.wrap(state).putInt(state.length - Integer.BYTES, (int) checksum.getValue());
        }
        Tracker tracker = tracker();
        try {
            tracker.restoreState(new ByteArrayInputStream(state));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        for (String key : List.copyOf(tracker.keys())) {
            tracker.state(key);
            // With no delay, rows that fall into the first gap send the key back to the state before it.
            for (long time : new long[] {1, 2, 3, 1000}) {
                tracker.offer(Reading.of(key, time, 5));
            }
        }
        tracker.flush();
    }
}
