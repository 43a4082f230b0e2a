package dev.kalmia.internal.gps;

import dev.kalmia.internal.road.Packer;

/**
 * The last few positions that the gate left out of a stream. One that comes again to the digit is a stored position,
 * not a second witness of a jump.
 */
final class Suspects {
    private static final int CAPACITY = 3;

    /** After so many in a row, the receiver may really be parked there, and its fixes count again. */
    private static final int PATIENCE = 20;

    /** Latitudes and longitudes in turn, the newest first. */
    private final double[] places = new double[2 * CAPACITY];

    private int size;
    private int run;

    boolean holds(double[] fix) {
        return run < PATIENCE && indexOf(fix) < size;
    }

    private int indexOf(double[] fix) {
        int index = 0;
        while (index < size && (places[2 * index] != fix[0] || places[2 * index + 1] != fix[1])) {
            index++;
        }
        return index;
    }

    void add(double[] fix) {
        int index = indexOf(fix);
        size = Math.min(CAPACITY, Math.max(size, index + 1));
        System.arraycopy(places, 0, places, 2, 2 * Math.min(index, CAPACITY - 1));
        places[0] = fix[0];
        places[1] = fix[1];
        run = Math.min(run + 1, PATIENCE);
    }

    /** Hears that a fix was used. */
    void endRun() {
        run = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
        run = 0;
    }

    void copyFrom(Suspects other) {
        System.arraycopy(other.places, 0, places, 0, places.length);
        size = other.size;
        run = other.run;
    }

    void write(Packer to) {
        to.write(places, 2 * size);
        to.write(run);
    }

    void read(Packer from) {
        size = from.read(places) / 2;
        run = (int) from.read();
    }
}
