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
    };

    void write(T time, Packer to);

    T read(Packer from);

    /** Tells whether each filter's bytes follow their length, as they must where a key may have several. */
    default boolean isFramed() {
        return false;
    }
}
