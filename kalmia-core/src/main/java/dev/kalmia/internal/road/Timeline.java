package dev.kalmia.internal.road;

/** A carrier's kind of time: whole ticks, or a file's exact decimals. It also fixes the layout of a key's bytes. */
public interface Timeline<T> {
    /** Whole ticks, stored in 8 bytes. */
    Timeline<Long> TICKS = new Timeline<>() {
        @Override
        public void write(Long time, Packer to) {
            to.writeLong(time);
        }

        @Override
        public Long read(Packer from) {
            return from.readLong();
        }

        @Override
        public double between(Long earlier, Long later) {
            long ticks = later - earlier;
            return ticks >= 0 ? (double) ticks : (double) ticks + 0x1p64;
        }
    };

    void write(T time, Packer to);

    T read(Packer from);

    /** Returns the time from one moment to another that is not before it, in the carrier's unit. */
    double between(T earlier, T later);

    /** Tells whether each filter's bytes follow their length, as they must where a key may have several. */
    default boolean isFramed() {
        return false;
    }
}
