package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.Pattern;
import dev.kalmia.internal.kernel.Symbols;
import java.util.Arrays;

/** Gives the linear update values of the same program in place of its arrays. Its mean is the error, and starts at 0. */
final class RowSymbols extends Symbols {
    /** For each sensor, its slopes and then its innovation; and its variance. */
    final int[][] rows;

    final int[] noises;
    int[][] predicted = {};

    /** What the update makes of the mean and of the covariance. */
    final int[] correction;

    final int[][] updated;

    private final int n;
    private final Layout layout;

    RowSymbols(int n, int sensors) {
        super(dense(new Layout(n), sensors));
        this.n = n;
        layout = new Layout(n);
        rows = new int[sensors][];
        noises = new int[sensors];
        correction = new int[n];
        updated = new int[n][n];
    }

    private static Pattern dense(Layout layout, int sensorCount) {
        byte[] motion = new byte[layout.motionSize()];
        byte[] sensors = new byte[layout.row(sensorCount)];
        Arrays.fill(motion, Pattern.FREE);
        Arrays.fill(sensors, Pattern.FREE);
        return new Pattern(layout, motion, sensors, new int[0]);
    }

    @Override
    protected int load(int array, int index) {
        if (array == FROM) {
            return index < n ? Program.ZERO : predicted[index / n - 1][index % n];
        }
        if (array == VALUES) {
            return rows[index][n];
        }
        int s = index / layout.row(1);
        if (index == layout.limit(s)) {
            return program.multiply(program.number(Layout.CANCELLATION), noises[s]);
        }
        return index == layout.noise(s) ? noises[s] : rows[s][index - layout.row(s)];
    }

    @Override
    protected boolean mayBeMissing() {
        return false;
    }

    /** Of the outcome only the totals are kept, so their product must be far from overflow and underflow. */
    @Override
    protected void store(int array, int index, int value) {
        if (array == TO && index < n) {
            correction[index] = value;
        } else if (array == TO) {
            updated[index / n - 1][index % n] = value;
            updated[index % n][index / n - 1] = value;
            super.store(array, index, value);
        } else if (index < layout.value(0)) {
            super.store(array, index, value);
            if (index == Layout.PRODUCT) {
                requireLess(program.number(1e-150), value);
                requireLess(value, program.number(1e150));
            }
        }
    }
}
