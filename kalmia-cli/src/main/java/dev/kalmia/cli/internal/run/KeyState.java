package dev.kalmia.cli.internal.run;

import dev.kalmia.io.internal.time.Time;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** What a stream keeps for one key. */
final class KeyState {
    final Lane[] lanes;

    /** The time of the last row used. */
    @Nullable
    Time time;

    /** With a lag, the rows that are not yet answered, oldest first. */
    @Nullable
    ArrayDeque<Row> waiting;

    KeyState(Lane[] lanes) {
        this.lanes = lanes;
    }
}
