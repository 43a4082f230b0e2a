package dev.kalmia.internal.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which coefficients are always 0, 1 or -1, and which states can ever be correlated: all that a kernel builds in. */
public final class Pattern {
    /** Any value. The other kinds are their own values. */
    public static final byte FREE = 2;

    final Layout layout;
    final int sensorCount;
    final byte[] motion;
    final byte[] sensors;

    /** For each state, the first state of its block. Covariances between blocks stay zero. */
    private final int[] blocks;

    private final boolean oneBlock;

    /** Takes the kinds as laid out, and pairs of states that start correlated. */
    public Pattern(Layout layout, byte[] motion, byte[] sensors, int[] links) {
        this.layout = layout;
        this.motion = motion;
        this.sensors = sensors;
        sensorCount = sensors.length / layout.row(1);
        int n = layout.n();
        blocks = new int[n];
        for (int i = 0; i < n; i++) {
            blocks[i] = i;
        }
        for (int k = 0; k < links.length; k += 2) {
            join(links[k], links[k + 1]);
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (motion[layout.transition(i, j)] != 0 || motion[layout.processNoise(i, j)] != 0) {
                    join(i, j);
                }
            }
        }
        for (int s = 0; s < sensorCount; s++) {
            for (int j = 0, first = -1; j < n; j++) {
                if (sensors[layout.row(s) + j] != 0) {
                    first = first < 0 ? j : first;
                    join(first, j);
                }
            }
        }
        oneBlock = Arrays.equals(blocks, new int[n]);
    }

    public static byte kindOf(double value) {
        return value == 0 || value == 1 || value == -1 ? (byte) value : FREE;
    }

    private void join(int a, int b) {
        int low = Math.min(blocks[a], blocks[b]);
        int high = Math.max(blocks[a], blocks[b]);
        for (int i = high; low != high && i < blocks.length; i++) {
            blocks[i] = blocks[i] == high ? low : blocks[i];
        }
    }

    public Layout layout() {
        return layout;
    }

    public int sensorCount() {
        return sensorCount;
    }

    public boolean correlates(int i, int j) {
        return blocks[i] == blocks[j];
    }

    /** Returns the places in the moments that can be non-zero, state by state. */
    public int[] livePlaces() {
        return IntStream.range(0, blocks.length)
                .flatMap(i -> IntStream.concat(
                        IntStream.of(i),
                        IntStream.rangeClosed(0, i)
                                .filter(j -> correlates(i, j))
                                .map(j -> layout.covariance(i, j))))
                .toArray();
    }

    /** Tells whether a sensor sees a state's block. */
    boolean reaches(int sensor, int state) {
        for (int j = 0; j < blocks.length; j++) {
            if (sensors[layout.row(sensor) + j] != 0) {
                return correlates(j, state);
            }
        }
        return false;
    }

    /** Returns the number of entries in the blocks, each weighed by a power of its block's size. */
    long blockWork(int power) {
        int[] sizes = blockSizes();
        long sum = 0;
        for (int block : blocks) {
            sum += (long) Math.pow(sizes[block], power + 1);
        }
        return sum;
    }

    private int[] blockSizes() {
        int[] sizes = new int[blocks.length];
        for (int block : blocks) {
            sizes[block]++;
        }
        return sizes;
    }

    /** Estimates the arithmetic operations in a compiled step. */
    public long operations() {
        int n = layout.n();
        int[] sizes = blockSizes();
        long sum = blockWork(0) / 2;
        for (int i = 0; i < n; i++) {
            sum += 3L * sizes[blocks[i]] * rowOperations(motion, layout.transition(i, 0)) / 2;
        }
        for (int s = 0; s < sensorCount; s++) {
            long size = 0;
            for (int i = 0; i < n; i++) {
                size += reaches(s, i) ? 1 : 0;
            }
            sum += 12 + size * (size + 5 + rowOperations(sensors, layout.row(s)));
        }
        return sum;
    }

    private int rowOperations(byte[] kinds, int start) {
        int count = -1;
        for (int j = 0; j < blocks.length; j++) {
            count += Math.abs(kinds[start + j]);
        }
        return Math.max(0, count);
    }

    /** Returns the share of A's entries that can be non-zero. */
    double density() {
        int count = 0;
        for (int e = 0; e < blocks.length * blocks.length; e++) {
            count += motion[e] == 0 ? 0 : 1;
        }
        return (double) count / blocks.length / blocks.length;
    }

    /** Tells whether a place in the motion or the sensors, numbered as in {@link Symbols}, is read by a kernel. */
    public boolean isFree(int array, int index) {
        return (array == Symbols.MOTION ? motion : sensors)[index] == FREE;
    }

    /** Returns the one state that a row of A copies, or -1 if the row does more. */
    int copiedState(int row) {
        int source = -1;
        for (int j = 0; j < blocks.length; j++) {
            byte kind = motion[layout.transition(row, j)];
            if (kind != 0 && (kind != 1 || source >= 0)) {
                return -1;
            }
            source = kind == 0 ? source : j;
        }
        return source;
    }

    public boolean hasNoise(int i, int j) {
        return motion[layout.processNoise(i, j)] != 0;
    }

    /** Tells whether a covariance is zero between the blocks. */
    public boolean holds(double[] moments) {
        for (int i = 1; !oneBlock && i < blocks.length; i++) {
            for (int j = 0; j < i; j++) {
                if (blocks[i] != blocks[j] && moments[layout.covariance(i, j)] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the pattern that serves this one's models and another's. */
    public Pattern union(Pattern other) {
        if (layout.n() != other.layout.n() || sensorCount != other.sensorCount) {
            throw new IllegalArgumentException("the models differ in size");
        }
        int[] links = new int[4 * blocks.length];
        for (int i = 0; i < blocks.length; i++) {
            links[4 * i] = i;
            links[4 * i + 1] = blocks[i];
            links[4 * i + 2] = i;
            links[4 * i + 3] = other.blocks[i];
        }
        return new Pattern(layout, union(motion, other.motion), union(sensors, other.sensors), links);
    }

    private static byte[] union(byte[] first, byte[] second) {
        byte[] both = first.clone();
        for (int i = 0; i < both.length; i++) {
            both[i] = first[i] == second[i] ? first[i] : FREE;
        }
        return both;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pattern that
                && Arrays.equals(blocks, that.blocks)
                && Arrays.equals(motion, that.motion)
                && Arrays.equals(sensors, that.sensors);
    }

    @Override
    public int hashCode() {
        return (Arrays.hashCode(blocks) * 31 + Arrays.hashCode(motion)) * 31 + Arrays.hashCode(sensors);
    }
}
