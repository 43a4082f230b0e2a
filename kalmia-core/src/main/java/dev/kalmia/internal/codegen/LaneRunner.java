package dev.kalmia.internal.codegen;

import java.util.Arrays;

/** One thread's arrays for a {@link LaneRoutine}. */
public final class LaneRunner {
    private final LaneRoutine routine;
    private final double[][] columns;
    private final double[][] shared = new double[Routine.ARRAYS][0];
    private final double[] weights;
    private final double[] scratch;

    /** Takes the most lanes that it will run. */
    public LaneRunner(LaneRoutine routine, int lanes) {
        this.routine = routine;
        int named = routine.starts[Routine.ARRAYS];
        columns = new double[routine.columnCount][];
        System.arraycopy(newColumns(columns.length - named, lanes), 0, columns, named, columns.length - named);
        weights = new double[routine.weightCount];
        shared[routine.weightArray] = weights;
        scratch = new double[routine.weighing.scratchSize()];
    }

    /** Returns columns that, with their headers, fill whole cache lines, so that neighbours are aligned alike. */
    public static double[][] newColumns(int count, int lanes) {
        return new double[count][(lanes + 9) / 8 * 8 - 2];
    }

    /** Gives an array that has a column for each place. */
    public void bind(int array, double[][] values) {
        int start = routine.starts[array];
        System.arraycopy(values, 0, columns, start, routine.starts[array + 1] - start);
    }

    /** Gives an array that all lanes share. */
    public void share(int array, double[] values) {
        shared[array] = values;
    }

    /** Runs the first lanes of the columns. */
    public void run(int lanes) {
        routine.weighing.run(shared[0], shared[1], shared[2], shared[3], shared[4], shared[5], scratch);
        Loop[] loops = routine.loops;
        for (int k = 0; k < loops.length; k++) {
            loops[k].run(columns, weights, routine.places[k], lanes);
        }
        for (int[] copy : routine.copies) {
            if (copy[1] >= 0) {
                System.arraycopy(columns[copy[1]], 0, columns[copy[0]], 0, lanes);
            } else {
                Arrays.fill(columns[copy[0]], 0, lanes, weights[~copy[1]]);
            }
        }
    }
}
