package dev.kalmia.io.internal.track;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A cursor over the timed points of a GPS file. */
public interface Points {
    /** Returns the next point's cells, with the empty text for what it lacks; or null at the end. */
    @Nullable
    List<String> next() throws IOException;

    /** Returns the line on which the point starts. */
    long line();

    /** At the end, tells of what was left out. */
    void report(Consumer<String> remarks);

    /** Words a count, as in "1 point has" and "2 points have". */
    static String have(long count, String thing) {
        return count + " " + thing + (count == 1 ? " has" : "s have");
    }
}
