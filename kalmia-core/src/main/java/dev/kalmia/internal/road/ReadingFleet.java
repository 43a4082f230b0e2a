package dev.kalmia.internal.road;

import dev.kalmia.KalmiaException;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fleet of {@link Reading}s under one estimator, as the library's trackers offer it. Not thread-safe. */
public final class ReadingFleet<O> {
    /** Stands for the maximum delay where there is none. */
    public static final long NO_REORDERING = -1;

    /** Makes a reading's outcome. */
    public interface Outcomes<O> {
        /** Takes the filter after the reading; or for a late or an unusable one, null. The problem may be empty. */
        O of(Reading reading, Verdict verdict, @Nullable Filter filter, String problem);
    }

    private final Fleet<Long, TickRow> fleet;
    private final Estimator estimator;
    private final boolean reorders;
    private final Map<String, String> identity = new LinkedHashMap<>();
    private final List<O> settled = new ArrayList<>();

    public ReadingFleet(Estimator estimator, double ticksPerUnit, Gate gate, long maxDelay, Outcomes<O> outcomes) {
        this.estimator = estimator;
        reorders = maxDelay != NO_REORDERING;
        identity.put(SavedState.WRITER, "the library's tracker");
        identity.putAll(estimator.identity());
        identity.put("ticks per unit", SavedState.exact(ticksPerUnit));
        List<Lane<Long>> lanes = List.of(Lane.ofTicks(estimator, ticksPerUnit));
        Fleet.Rules<Long> rules = new Fleet.Rules<>(
                Timeline.TICKS, gate, reorders ? Delay.ofTicks(maxDelay) : null, Fleet.NO_LAG, false, true, 1);
        fleet = new Fleet<>(rules, key -> lanes, new Fleet.Listener<>() {
            private String recovery = "";

            @Override
            public void recovered(TickRow row, String what) {
                recovery = what;
            }

            @Override
            public void filtered(TickRow row, int lane, Judgement judgement) {
                settled.add(outcomes.of(row.reading(), judgement.verdict(), judgement.filter(), recovery));
                recovery = "";
            }

            @Override
            public void rejected(TickRow row, Verdict verdict, String problem) {
                settled.add(outcomes.of(row.reading(), verdict, null, problem));
            }
        });
    }

    public List<O> offer(Reading reading) {
        settled.clear();
        fleet.offer(TickRow.of(reading));
        return settled.size() == 1 ? List.of(settled.get(0)) : List.copyOf(settled);
    }

    public List<O> flush() {
        settled.clear();
        fleet.flush();
        return List.copyOf(settled);
    }

    /** Returns a known key's filter, until the next call. */
    public Optional<Filter> filter(String key) {
        return fleet.peek(key).map(open -> open.judgement(0).filter());
    }

    /** Returns a known key's filter at a time with nothing observed, and changes nothing. */
    public Optional<Filter> predict(String key, long time, double[] inputs) {
        double[] nothing = new double[estimator.observations().size()];
        Arrays.fill(nothing, Double.NaN);
        return fleet.peek(key).map(open -> {
            String problem = open.predict(new TickRow(Reading.of(key, time), nothing, inputs));
            if (problem != null) {
                throw new KalmiaException("there is no prediction for that moment: " + problem);
            }
            return open.judgement(0).filter();
        });
    }

    public Fleet<Long, TickRow> fleet() {
        return fleet;
    }

    /** Beside the keys, the state holds the newest time, the readings that wait, and the doubts of both. */
    public void save(OutputStream sink) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        Long newest = fleet.newest();
        out.writeLong(newest == null || !reorders ? Long.MIN_VALUE : newest);
        out.writeInt(fleet.waitingCount());
        for (TickRow row : fleet.waiting()) {
            SavedState.writeText(out, row.key());
            out.writeLong(row.time());
            writeNumbers(out, row.y());
            writeNumbers(out, row.u());
        }
        out.write(fleet.saveDoubts());
        new SavedState(identity, fleet.save(), bytes.toByteArray()).write(sink);
    }

    public void restore(InputStream source) throws IOException {
        SavedState saved = SavedState.read(source, identity);
        List<TickRow> waiting = new ArrayList<>();
        long newest;
        byte[] doubts;
        try {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved.extra()));
            newest = in.readLong();
            for (int left = in.readInt(); left > 0; left--) {
                waiting.add(TickRow.of(Reading.of(SavedState.readText(in), in.readLong(), readNumbers(in))
                        .withInputs(readNumbers(in))));
            }
            doubts = in.readAllBytes();
        } catch (IOException | RuntimeException unreadable) {
            throw SavedState.damaged(unreadable);
        }
        if (!reorders && !waiting.isEmpty()) {
            throw new KalmiaException(
                    "the saved state holds readings that wait for their turn; give this tracker a maxDelay too");
        }
        fleet.restore(saved.keys(), newest == Long.MIN_VALUE && waiting.isEmpty() ? null : newest, waiting, doubts);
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
}
