package dev.kalmia.internal.kernel;

import dev.kalmia.internal.codegen.Routine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The compiled code of the patterns that were used last. What drops out is unloaded with its last filter. */
public abstract class RoutineCache {
    private static final int CAPACITY = 64;

    /** Interpreting this many operations takes about as long as compiling. */
    private static final long PATIENCE = 2_000_000;

    private final Map<Pattern, Routine[]> routines = new LinkedHashMap<>(2 * CAPACITY, 0.75f, true);
    private final Map<Pattern, Long> waited = new HashMap<>();
    private long compilations;

    protected abstract Routine[] compile(Pattern pattern);

    /** Returns a pattern's code, which is empty where the runtime forbids new classes. */
    public final synchronized Routine[] get(Pattern pattern) {
        Routine[] found = routines.get(pattern);
        if (found == null) {
            try {
                found = compile(pattern);
            } catch (UnsupportedOperationException forbidden) {
                found = new Routine[0];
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
