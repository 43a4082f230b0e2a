package dev.kalmia.io.internal.time;

import java.util.Arrays;
import java.util.Objects;

/** A whole column of times. Fractions and offsets take room only once there is one. */
public final class Times {
    private long[] wholes = new long[64];
    private long[] attos = new long[0];
    private int[] offsets = new int[0];
    private int size;
    private boolean sorted = true;

    public void add(Time time) {
        if (size == wholes.length) {
            wholes = Arrays.copyOf(wholes, size + size / 2);
        }
        wholes[size] = time.whole();
        if (time.attos() != 0) {
            attos = size < attos.length ? attos : Arrays.copyOf(attos, wholes.length);
            attos[size] = time.attos();
        }
        if (time.offset != 0) {
            offsets = size < offsets.length ? offsets : Arrays.copyOf(offsets, wholes.length);
            offsets[size] = time.offset;
        }
        sorted &= size == 0 || compare(size - 1, size) <= 0;
        size++;
    }

    public int size() {
        return size;
    }

    public Time get(int row) {
        return new Time(wholes[Objects.checkIndex(row, size)], attos(row), row < offsets.length ? offsets[row] : 0);
    }

    /** Returns the interval, in the column's unit. */
    public double between(int fromRow, int toRow) {
        return Time.difference(wholes[toRow] - wholes[fromRow], attos(toRow) - attos(fromRow));
    }

    /** Tells whether no time is before the one above it. */
    public boolean isSorted() {
        return sorted;
    }

    /** Returns the rows in time order; equal times keep the file's order. */
    public int[] order() {
        int[] rows = new int[size];
        for (int row = 0; row < size; row++) {
            rows[row] = row;
        }
        if (!sorted) {
            mergeSort(rows.clone(), rows, 0, size);
        }
        return rows;
    }

    /** The two arrays start out equal, and swap roles at each level. */
    private void mergeSort(int[] from, int[] to, int start, int end) {
        if (end - start < 2) {
            return;
        }
        int middle = (start + end) >>> 1;
        mergeSort(to, from, start, middle);
        mergeSort(to, from, middle, end);
        int left = start;
        int right = middle;
        for (int at = start; at < end; at++) {
            boolean takeLeft = right == end || (left < middle && compare(from[left], from[right]) <= 0);
            to[at] = takeLeft ? from[left++] : from[right++];
        }
    }

    private int compare(int a, int b) {
        return wholes[a] != wholes[b] ? Long.compare(wholes[a], wholes[b]) : Long.compare(attos(a), attos(b));
    }

    private long attos(int row) {
        return row < attos.length ? attos[row] : 0;
    }
}
