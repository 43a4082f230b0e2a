package dev.kalmia.internal.road;

/** How far behind the newest of any key a row may be. */
public interface Delay<T> {
    /** Returns a negative number for a time within the delay, 0 for one exactly that far behind, and more beyond. */
    int compare(T time, T newest);

    /** Returns the delay in the units of {@link Timeline#between}. */
    double length();

    static Delay<Long> ofTicks(long ticks) {
        return new Delay<>() {
            @Override
            public int compare(Long time, Long newest) {
                return time > newest ? -1 : Long.compareUnsigned(newest - time, ticks);
            }

            @Override
            public double length() {
                return (double) ticks;
            }
        };
    }
}
