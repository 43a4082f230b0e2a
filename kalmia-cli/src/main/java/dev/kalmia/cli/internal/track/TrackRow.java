package dev.kalmia.cli.internal.track;

import dev.kalmia.internal.track.Position;
import dev.kalmia.internal.track.Surprise;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.track.Verdict;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A fix on its way from the input to the output. */
final class TrackRow {
    /** Null where the table has no key. */
    final @Nullable String key;

    final Time time;

    /** The latitude, the longitude and perhaps the accuracy, as they were read. */
    final double[] values;

    /** Writes the key and the time as they were typed. */
    final Consumer<CsvWriter> labels;

    Verdict verdict = Verdict.USED;
    Position motion = Position.UNKNOWN;
    Surprise surprise = Surprise.NONE;
    boolean isAnswered;

    TrackRow(@Nullable String key, Time time, double[] values, Consumer<CsvWriter> labels) {
        this.key = key;
        this.time = time;
        this.values = values;
        this.labels = labels;
    }

    /** Half a position is none. */
    boolean hasFix() {
        return !Double.isNaN(values[0] + values[1]);
    }

    double latitude() {
        return hasFix() ? values[0] : Double.NaN;
    }

    double longitude() {
        return hasFix() ? values[1] : Double.NaN;
    }

    /** Receivers write 0 where they have no figure. */
    double accuracy() {
        return values.length > 2 && values[2] > 0 ? values[2] : Double.NaN;
    }
}
