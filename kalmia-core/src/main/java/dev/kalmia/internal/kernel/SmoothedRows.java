package dev.kalmia.internal.kernel;

import static dev.kalmia.internal.kernel.Symbols.FROM;
import static dev.kalmia.internal.kernel.Symbols.MOTION;
import static dev.kalmia.internal.kernel.Symbols.TO;
import static dev.kalmia.internal.kernel.Symbols.VALUES;

import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.codegen.Routine;

/**
 * The smoothed moments one row of P at a time, where the whole of P − P N P would outgrow the instruction cache. Each
 * band of rows shares a routine, which stops at the band's last column.
 */
final class SmoothedRows {
    static final int BANDS = 3;

    private final Layout layout;
    private final int n;
    private final Routine[] bands;
    private final CarriedStates carried;
    private final double[] row;

    /** A row of the covariance, then the mean's change, then the size of the terms in the variance. */
    private final double[] result;

    SmoothedRows(Pattern pattern, Routine[] bands) {
        layout = pattern.layout;
        carried = new CarriedStates(pattern);
        this.bands = bands;
        n = layout.n();
        row = new double[n];
        result = new double[n + 2];
    }

    /** The row comes in the place of the motion, and the adjoint in that of the values. */
    static Program write(Symbols symbols, int band) {
        Program p = symbols.program;
        int n = symbols.n;
        int[] row = symbols.loadVector(MOTION);
        int[][] adjoint = symbols.loadMatrix(VALUES);
        int[] weighted = new int[n];
        for (int j = 0; j < n; j++) {
            weighted[j] = p.multiply(row[j], adjoint[j][j]);
        }
        int[] through = symbols.times(adjoint, row);
        p.store(TO, n, p.dot(row, symbols.loadVector(VALUES)));
        p.store(TO, n + 1, p.dot(row, weighted));
        int[][] filtered = symbols.loadMatrix(FROM);
        for (int j = 0; j < (band + 1) * n / BANDS; j++) {
            p.store(TO, j, p.subtract(row[j], p.dot(through, filtered[j])));
        }
        return p;
    }

    /** Does the work of {@link BackwardKernel#smooth}. */
    boolean smooth(double[] filtered, double[] adjoint, double[] smoothed, boolean follows, double[] scratch) {
        boolean carries = follows && carried.pays();
        if (carries) {
            carried.moveBack(smoothed);
        }
        for (int i = 0; i < n; i++) {
            if (carries && carried.has(i)) {
                continue;
            }
            for (int j = 0; j < n; j++) {
                row[j] = filtered[layout.covariance(i, j)];
            }
            int length = carries ? n : i + 1;
            bands[(length * BANDS - 1) / n].run(filtered, result, row, scratch, adjoint, scratch, scratch);
            if (!(result[n + 1] <= BackwardKernel.CANCELLATION * result[i])) {
                return false;
            }
            smoothed[i] = filtered[i] + result[n];
            for (int j = 0; j < length; j++) {
                smoothed[layout.covariance(i, j)] = result[j];
            }
        }
        return true;
    }
}
