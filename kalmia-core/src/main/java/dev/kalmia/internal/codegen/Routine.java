package dev.kalmia.internal.codegen;

/** A compiled program. It holds no state, so threads can share it if each brings its own scratch array. */
public abstract class Routine {
    /** The number of arrays that a program can name. The scratch array comes after them. */
    static final int ARRAYS = 6;

    int scratchSize;

    Routine() {}

    /** Runs the program on the arrays numbered 0 to 5, and tells whether its requirements held. */
    public abstract boolean run(
            double[] a0, double[] a1, double[] a2, double[] a3, double[] a4, double[] a5, double[] scratch);

    public int scratchSize() {
        return scratchSize;
    }

    /** Returns a scratch array that serves any of some routines. */
    public static double[] scratchFor(Routine[] routines) {
        int size = 0;
        for (Routine routine : routines) {
            size = Math.max(size, routine.scratchSize);
        }
        return new double[size];
    }

    // Generated code calls these. In one series gaps are rare, or come in runs, so a branch is cheap.

    static double presence(double value) {
        return Double.isNaN(value) ? 0 : 1;
    }

    static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
