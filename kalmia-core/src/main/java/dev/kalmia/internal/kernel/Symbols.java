package dev.kalmia.internal.kernel;

import static dev.kalmia.internal.codegen.Program.ONE;
import static dev.kalmia.internal.codegen.Program.ZERO;

import dev.kalmia.internal.codegen.Program;

/**
 * A pattern's arrays as values in a program. What the pattern fixes is a constant, and the rest is loaded. A bank
 * overrides where things are.
 */
public class Symbols {
    // The arrays, in the order that a routine takes them.
    public static final int FROM = 0;
    public static final int TO = 1;
    public static final int MOTION = 2;
    public static final int SENSORS = 3;
    public static final int VALUES = 4;
    public static final int OUTCOME = 5;

    public final Program program = new Program();
    final Pattern pattern;
    final Layout layout;
    final int n;

    public Symbols(Pattern pattern) {
        this.pattern = pattern;
        layout = pattern.layout;
        n = layout.n();
    }

    protected int load(int array, int index) {
        return program.load(array, index);
    }

    protected void store(int array, int index, int value) {
        program.store(array, index, value);
    }

    /** Tells whether a value may be NaN. If not, nothing is spent on asking. */
    protected boolean mayBeMissing() {
        return true;
    }

    protected void requireLess(int a, int b) {
        program.requireLess(a, b);
    }

    /** Requires what a bank gets for nothing: it never raises a limit above T r, and checks its own totals. */
    protected void requireUnlessBanked(int a, int b) {
        requireLess(a, b);
    }

    int coefficient(int array, int index) {
        byte kind = (array == MOTION ? pattern.motion : pattern.sensors)[index];
        return kind == Pattern.FREE ? load(array, index) : kind == 0 ? ZERO : kind == 1 ? ONE : Program.negate(ONE);
    }

    int[] coefficients(int array, int start) {
        int[] row = new int[n];
        for (int j = 0; j < n; j++) {
            row[j] = coefficient(array, start + j);
        }
        return row;
    }

    int[][] transition() {
        int[][] a = new int[n][];
        for (int i = 0; i < n; i++) {
            a[i] = coefficients(MOTION, layout.transition(i, 0));
        }
        return a;
    }

    int[] loadVector(int array) {
        int[] vector = new int[n];
        for (int i = 0; i < n; i++) {
            vector[i] = load(array, i);
        }
        return vector;
    }

    int[][] loadMatrix(int array) {
        int[][] matrix = new int[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] = pattern.correlates(i, j) ? load(array, layout.covariance(i, j)) : ZERO;
            }
        }
        return matrix;
    }

    /** Loads a sensor's gain, which is zero outside the block that the sensor sees. */
    int[] loadGain(int sensor) {
        int[] gain = new int[n];
        for (int i = 0; i < n; i++) {
            gain[i] = pattern.reaches(sensor, i) ? load(OUTCOME, layout.gain(sensor) + i) : ZERO;
        }
        return gain;
    }

    void storeVector(int[] vector) {
        for (int i = 0; i < n; i++) {
            store(TO, i, vector[i]);
        }
    }

    void storeMatrix(int[][] matrix) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                if (pattern.correlates(i, j)) {
                    store(TO, layout.covariance(i, j), matrix[i][j]);
                }
            }
        }
    }

    int[] times(int[][] matrix, int[] vector) {
        int[] product = new int[n];
        for (int i = 0; i < n; i++) {
            product[i] = program.dot(matrix[i], vector);
        }
        return product;
    }

    /** Returns A x + B u. */
    int[] predict(int[] mean) {
        int[][] a = transition();
        int[] next = new int[n];
        for (int i = 0; i < n; i++) {
            next[i] = program.dot(a[i], mean, coefficient(MOTION, layout.offset(i)));
        }
        return next;
    }

    /** Returns Σ c² P over the variances: the size of the terms in c' P c. */
    int spread(int[] c, int[][] covariance) {
        int[] squares = new int[n];
        int[] variances = new int[n];
        for (int j = 0; j < n; j++) {
            squares[j] = program.multiply(c[j], c[j]);
            variances[j] = covariance[j][j];
        }
        return program.abs(program.dot(squares, variances));
    }

    /** Returns A P A' for a symmetric P. Of two rows, the fuller one goes through P, since that product is shared. */
    public int[][] congruence(int[][] a, int[][] p) {
        int[][] through = new int[n][];
        int[] counts = new int[n];
        for (int i = 0; i < n; i++) {
            through[i] = times(p, a[i]);
            for (int entry : a[i]) {
                counts[i] += entry == ZERO ? 0 : 1;
            }
        }
        int[][] result = new int[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                result[i][j] = counts[j] > counts[i] ? program.dot(through[j], a[i]) : program.dot(through[i], a[j]);
                result[j][i] = result[i][j];
            }
        }
        return result;
    }
}
