package dev.kalmia.internal.kernel;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The compiled code of the patterns that were used last. What drops out is unloaded with its last filter. */
public abstract class RoutineCache<T> {
    private static final int CAPACITY = 64;

    /** Interpreting this many operations takes about as long as compiling. */
    private static final long PATIENCE = 2_000_000;

    private final Map<Pattern, Optional<T>> routines = new LinkedHashMap<>(2 * CAPACITY, 0.75f, true);
    private final Map<Pattern, Long> waited = new HashMap<>();
    private long compilations;

    protected abstract T compile(Pattern pattern);

    /** Returns a pattern's code, which is empty where the runtime forbids new classes. */
    public final synchronized Optional<T> get(Pattern pattern) {
        Optional<T> found = routines.get(pattern);
        if (found == null) {
            try {
                found = Optional.of(compile(pattern));
            } catch (UnsupportedOperationException forbidden) {
                found = Optional.empty();
            }
            compilations++;
            routines.put(pattern, found);
            if (routines.size() > CAPACITY) {
                routines.remove(routines.keySet().iterator().next());
            }
        }
        return found;
    }

    /** Notes a job's operations, and tells whether the pattern's jobs are still cheaper without compiled code. */
    final synchronized boolean canWait(Pattern pattern, long operations) {
        long total = waited.getOrDefault(pattern, 0L) + operations;
        if (total > PATIENCE || routines.containsKey(pattern)) {
            return false;
        }
        if (waited.size() == CAPACITY) {
            waited.clear();
        }
        waited.put(pattern, total);
        return true;
    }

    final synchronized long compilations() {
        return compilations;
    }
}
