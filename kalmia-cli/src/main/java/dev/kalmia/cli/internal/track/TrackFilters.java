package dev.kalmia.cli.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.internal.track.GpsFilter;
import dev.kalmia.internal.track.GpsLag;
import dev.kalmia.internal.track.KeyStepper;
import dev.kalmia.internal.track.PlaneModel;
import dev.kalmia.internal.track.SavedState;
import dev.kalmia.internal.track.Surprise;
import dev.kalmia.io.internal.state.StateFiles;
import dev.kalmia.track.Verdict;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every key's filter on a stream, with its fixed-lag smoother if there is a lag, and the file that keeps them. */
final class TrackFilters {
    static final double NANOS_PER_SECOND = 1e9;

    private static final int LONGEST_LAG = 1_000_000;

    /** Serves all the keys of one model. */
    private record Lane(GpsFilter filter, KeyStepper stepper) {}

    /** A key's rows that wait for later ones. */
    private record Lagging(GpsLag smoother, Deque<TrackRow> rows) {}

    private final TrackJob job;
    private final TrackModels models;
    private final Consumer<TrackRow> onAnswer;
    private final int lag;
    private final Map<PlaneModel, Lane> lanes = new HashMap<>();
    private final Map<String, byte[]> states = new HashMap<>();
    private final Map<String, Lagging> lagging = new LinkedHashMap<>();

    TrackFilters(TrackJob job, TrackModels models, Consumer<TrackRow> onAnswer) {
        this.job = job;
        this.models = models;
        this.onAnswer = onAnswer;
        lag = (int) job.arguments.whole(Option.LAG, 0, LONGEST_LAG).orElse(0);
    }

    private Lane open(String key) {
        Lane lane = lanes.computeIfAbsent(models.of(key).model(), model -> {
            GpsFilter filter = new GpsFilter(model, job.gate);
            return new Lane(filter, filter.stepper(NANOS_PER_SECOND));
        });
        lane.stepper.open(states.get(key));
        return lane;
    }

    private static String key(TrackRow row) {
        return Objects.requireNonNullElse(row.key, "");
    }

    /** Tells whether a row is earlier than one that its key's filter has taken. */
    boolean isBehind(TrackRow row) {
        byte[] state = states.get(key(row));
        return state != null && row.time.toNanos() < KeyStepper.timeOf(state);
    }

    /** Filters a row that is not behind. It is answered now, or once the lag has passed. */
    void take(TrackRow row) {
        Lane lane = open(key(row));
        long time = row.time.toNanos();
        double interval = lane.stepper.interval(time);
        row.verdict =
                lane.stepper.step(time, new double[] {row.latitude(), row.longitude()}, new double[] {row.accuracy()});
        if (!row.verdict.hasEstimate()) {
            throw new KalmiaException(job.roles.table().name() + ": the fix at " + row.time + " cannot be used: "
                    + lane.stepper.problem());
        }
        states.put(key(row), lane.stepper.save());
        Surprise surprise = Surprise.of(lane.filter.gated().judged());
        row.surprise = row.verdict == Verdict.OUTLIER ? new Surprise(surprise.squares(), 0) : surprise;
        if (lag == 0) {
            row.motion = lane.filter.motion();
            answer(row);
        } else {
            hold(row, interval, lane.filter);
        }
    }

    private void hold(TrackRow row, double interval, GpsFilter filter) {
        if (row.verdict == Verdict.RESTARTED) {
            answerAll(lagging.remove(key(row))); // nothing after a jump bears on the rows before it
        }
        Lagging key = lagging.computeIfAbsent(
                key(row), name -> new Lagging(new GpsLag(models.of(name).model(), lag), new ArrayDeque<>()));
        if (row.hasFix() && row.verdict != Verdict.OUTLIER) {
            key.smoother.addFix(interval, filter, row.accuracy());
        } else {
            key.smoother.addGap(interval);
        }
        key.rows.addLast(row);
        if (key.rows.size() > lag) {
            answerOldest(key);
        }
    }

    int lag() {
        return lag;
    }

    /** Answers the oldest row that waits in a row's key without its whole lag, and tells whether there was one. */
    boolean hurry(TrackRow row) {
        Lagging key = lagging.get(key(row));
        return key != null && answerOldest(key);
    }

    /** Answers every row that still waits. */
    void finish() {
        lagging.values().forEach(this::answerAll);
    }

    private void answerAll(@Nullable Lagging key) {
        while (key != null && !key.rows.isEmpty()) {
            answerOldest(key);
        }
    }

    private boolean answerOldest(Lagging key) {
        TrackRow row = key.rows.pollFirst();
        if (row != null) {
            row.motion = key.smoother.answerOldest();
            answer(row);
        }
        return row != null;
    }

    private void answer(TrackRow row) {
        row.isAnswered = true;
        onAnswer.accept(row);
    }

    /** Takes up the states in a file, if there is one, and returns the newest time that they had seen. */
    long restore(Path file) {
        SavedState saved = StateFiles.read(file, identity()).orElse(null);
        if (saved == null) {
            return Long.MIN_VALUE;
        }
        try {
            states.putAll(saved.keys());
            states.keySet().forEach(this::open);
            return ByteBuffer.wrap(saved.extra()).getLong();
        } catch (RuntimeException unreadable) {
            throw new KalmiaException(
                    file + ": " + SavedState.damaged(unreadable).getMessage(), unreadable);
        }
    }

    void save(Path file, long newest) {
        StateFiles.write(
                file,
                new SavedState(
                        identity(),
                        states,
                        ByteBuffer.allocate(Long.BYTES).putLong(newest).array()));
    }

    private Map<String, String> identity() {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put(SavedState.WRITER, "filter, of latitude and longitude");
        identity.put("--key", job.roles.key() < 0 ? "none" : "given");
        identity.put("--time", job.roles.time().isEmpty() ? "none" : job.hasDates() ? "dates" : "numbers");
        identity.put("--gate", job.gate.isOn() ? SavedState.exact(job.gate.probability()) : "off");
        identity.putAll(models.of(null).model().describe());
        models.own()
                .forEach((key, chosen) -> chosen.model()
                        .describe()
                        .forEach((name, value) -> identity.put(name + " of key " + key, value)));
        return identity;
    }
}
