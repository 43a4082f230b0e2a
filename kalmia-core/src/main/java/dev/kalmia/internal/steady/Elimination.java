package dev.kalmia.internal.steady;

/** Linear equations, by Gauss-Jordan elimination in the precision of their matrices. */
public final class Elimination {
    private Elimination() {}

    /**
     * The answer to semi-definite equations. A pivot is an unknown's variance given those before it; one that is not
     * above its floor is marked unused, and its row of the solution is zero.
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Solved(Matrix solution, double[] pivots, boolean[] used) {
        public boolean isSingular() {
            for (boolean isUsed : used) {
                if (!isUsed) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Solves A X = B with row pivoting. A singular A gives values that are not finite. */
    public static Matrix solve(Matrix a, Matrix b) {
        Matrix work = a.beside(b);
        MatrixRow[] rows = work.rows;
        for (int column = 0; column < rows.length; column++) {
            int best = column;
            for (int i = column + 1; i < rows.length; i++) {
                best = Math.abs(work.get(i, column)) > Math.abs(work.get(best, column)) ? i : best;
            }
            MatrixRow displaced = rows[column];
            rows[column] = rows[best];
            rows[best] = displaced;
            eliminate(rows, column);
        }
        return work.columns(a.width(), work.width());
    }

    /** Solves V X = B for a covariance V, leaving out each unknown that those before it determine. */
    public static Solved solveSemidefinite(Matrix covariance, Matrix b, double[] floors) {
        Matrix work = covariance.beside(b);
        MatrixRow[] rows = work.rows;
        double[] pivots = new double[rows.length];
        boolean[] used = new boolean[rows.length];
        for (int column = 0; column < rows.length; column++) {
            pivots[column] = work.get(column, column);
            used[column] = pivots[column] > floors[column];
            if (used[column]) {
                eliminate(rows, column);
            } else {
                rows[column] = rows[column].zeros(work.width());
            }
        }
        return new Solved(work.columns(covariance.width(), work.width()), pivots, used);
    }

    /** Returns the floors under which a pivot of a covariance that was given in doubles is rounding. */
    public static double[] roundingFloors(Matrix covariance) {
        double[] floors = new double[covariance.height()];
        for (int i = 0; i < floors.length; i++) {
            floors[i] = 1e-14 * covariance.get(i, i);
        }
        return floors;
    }

    private static void eliminate(MatrixRow[] rows, int column) {
        MatrixRow pivot = rows[column].dividedBy(column);
        rows[column] = pivot;
        for (MatrixRow row : rows) {
            if (row != pivot && row.high[column] != 0) {
                row.add(-row.high[column], -row.low(column), pivot);
                row.normalise();
            }
        }
    }
}
