package dev.kalmia.internal.factor;

import java.util.Arrays;

/**
 * Information in square-root form: up to n independent readings {@code row · x = value + noise}, whose rows form a unit
 * upper triangle. A variance of zero is an exact constraint and an infinite one an empty place, so both no knowledge
 * and perfect knowledge are held exactly.
 *
 * <p>Square-root-free Givens rotations: Gentleman (1973).
 */
public final class Evidence {
    private static final double EMPTY = Double.POSITIVE_INFINITY;

    public final int n;

    /** Row j starts at j n. */
    public final double[] rows;

    public final double[] values;
    public final double[] variances;

    /** The row that the next call takes and uses up. */
    public final double[] row;

    /** The size of the terms that made each entry of {@link #row}. */
    public final double[] sizes;

    /**
     * The variances that the readings would have if each were off by its own size. They weigh exact readings against
     * each other, so that one whose rounding has grown gives way to a fresh one. All are 0 unless the caller gives them.
     */
    public final double[] roundings;

    private double rounding;

    /** After {@link #add}: what the earlier readings left unexplained, and the size of its terms. */
    double residual;

    double residualSize;

    /** After {@link #add} filled an empty place: the coefficient that it had there. */
    double lead;

    public Evidence(int n) {
        this.n = n;
        rows = new double[n * n];
        values = new double[n];
        variances = new double[n];
        roundings = new double[n];
        row = new double[n];
        sizes = new double[n];
        clear();
    }

    public void clear() {
        Arrays.fill(rows, 0);
        Arrays.fill(values, 0);
        Arrays.fill(roundings, 0);
        Arrays.fill(variances, EMPTY);
        for (int j = 0; j < n; j++) {
            rows[j * n + j] = 1;
        }
    }

    public boolean has(int place) {
        return variances[place] != EMPTY;
    }

    /** Takes what another triangle says of its last n unknowns, whatever the others are. */
    public void copyTail(Evidence other) {
        int skip = other.n - n;
        for (int j = 0; j < n; j++) {
            System.arraycopy(other.rows, (skip + j) * other.n + skip, rows, j * n, n);
        }
        System.arraycopy(other.values, skip, values, 0, n);
        System.arraycopy(other.variances, skip, variances, 0, n);
        System.arraycopy(other.roundings, skip, roundings, 0, n);
    }

    /** Takes a smaller triangle as what is known of the unknowns from an offset on. */
    void place(Evidence part, int offset) {
        for (int j = 0; j < part.n; j++) {
            System.arraycopy(part.rows, j * part.n, rows, (offset + j) * n + offset, part.n);
        }
        System.arraycopy(part.values, 0, values, offset, part.n);
        System.arraycopy(part.variances, 0, variances, offset, part.n);
    }

    /** Sets {@link #row} to the n values at an offset. */
    public void setRow(double[] source, int at) {
        for (int k = 0; k < n; k++) {
            row[k] = source[at + k];
            sizes[k] = Math.abs(row[k]);
        }
    }

    public void clearRow() {
        Arrays.fill(row, 0);
        Arrays.fill(sizes, 0);
    }

    /** Adds a term to an entry of {@link #row}. */
    public void addTerm(int entry, double term) {
        row[entry] += term;
        sizes[entry] += Math.abs(term);
    }

    /**
     * Adds a reading of {@link #row}. Returns the variance of its {@link #residual}, which is infinite if it told of a
     * new direction.
     */
    public double add(double value, double noise) {
        return add(value, noise, 0);
    }

    /** Adds a reading with its entry of {@link #roundings}. */
    public double add(double value, double noise, double itsRounding) {
        double variance = noise;
        rounding = noise == 0 ? itsRounding : 0;
        residual = value;
        residualSize = Math.abs(value);
        for (int j = 0; j < n && variance != EMPTY; j++) {
            lead = Rounding.snap(row[j], sizes[j], has(j) && variance > 0 ? Rounding.NOISE : Rounding.RANK);
            if (lead == 0) {
                continue;
            }
            if (has(j)) {
                variance = rotate(j, variance);
            } else if (variance / lead / lead != EMPTY) {
                fill(j, variance);
                return EMPTY;
            }
        }
        return variance;
    }

    private void fill(int j, double variance) {
        for (int k = j + 1; k < n; k++) {
            rows[j * n + k] = Rounding.snap(row[k], sizes[k], Rounding.RANK / 10) / lead;
        }
        values[j] = residual / lead;
        variances[j] = variance / lead / lead;
        roundings[j] = variance == 0 ? rounding / lead / lead : 0;
    }

    /** Gentleman's rotation, in variances so that an exact reading needs no infinite weight. */
    private double rotate(int j, double variance) {
        double total = variance + lead * lead * variances[j];
        double ofNew = total == 0 ? rounding : variance;
        double ofOld = total == 0 ? roundings[j] : variances[j];
        double both = ofNew + lead * lead * ofOld;
        boolean inert = !(both > 0 && both < EMPTY);
        double keep = inert ? 1 : ofNew / both;
        double take = inert ? 0 : lead * ofOld / both;
        double merged = keep * keep * roundings[j] + take * take * rounding;
        rounding = total == 0 ? both : 0;
        for (int k = j + 1; k < n; k++) {
            double old = rows[j * n + k];
            double entry = Rounding.snap(row[k], sizes[k]);
            sizes[k] += Math.abs(lead * old);
            row[k] = Rounding.snap(entry - lead * old, sizes[k]);
            if (row[k] != 0) {
                rows[j * n + k] = Rounding.snap(keep * old + take * entry, Math.abs(keep * old));
            }
        }
        double old = values[j];
        values[j] = keep * old + take * residual;
        residual -= lead * old;
        residualSize += Math.abs(lead * old);
        variances[j] *= keep;
        roundings[j] = variances[j] == 0 ? merged : 0;
        return total;
    }

    /**
     * Rewrites {@link #row} as the weights with which the readings add up to it, and tells whether they can. If not, an
     * empty place keeps the part that they miss.
     */
    public boolean resolve() {
        boolean determined = true;
        for (int j = 0; j < n; j++) {
            double weight = Rounding.snap(row[j], sizes[j], has(j) ? Rounding.NOISE : Rounding.RANK);
            row[j] = weight;
            if (!has(j)) {
                determined &= weight == 0;
            } else if (weight != 0) {
                for (int k = j + 1; k < n; k++) {
                    addTerm(k, -weight * rows[j * n + k]);
                }
            }
        }
        return determined;
    }

    /**
     * Writes how the estimate would move for each unit of innovation in a reading of {@link #row}, with the unknowns
     * that have no reading held at zero.
     */
    void gain(double noise, double[] move) {
        boolean determined = resolve();
        double variance = noise;
        for (int j = 0; j < n; j++) {
            move[j] = determined && has(j) ? variances[j] * row[j] : 0;
            variance += move[j] * row[j];
        }
        for (int j = 0; j < n; j++) {
            if (!has(j) && row[j] != 0) {
                move[j] = 1;
                variance = row[j];
                break;
            }
        }
        for (int j = n - 1; j >= 0; j--) {
            move[j] = variance == 0 ? 0 : move[j] / variance;
            for (int k = j + 1; has(j) && k < n; k++) {
                move[j] -= rows[j * n + k] * move[k];
            }
        }
    }

    /** Returns ln det(R R') for the rows R that are there, by Gram-Schmidt in n² of work. It is 0 once all are. */
    double logVolume(double[] work) {
        // Rows with nothing in an empty place's column form a unit triangle by themselves.
        boolean square = true;
        for (int k = 0; k < n; k++) {
            for (int j = 0; !has(k) && j < k; j++) {
                square &= !has(j) || rows[j * n + k] == 0;
            }
        }
        if (square) {
            return 0;
        }
        System.arraycopy(rows, 0, work, 0, n * n);
        double sum = 0;
        for (int j = n - 1; j >= 0; j--) {
            if (has(j)) {
                double norm = dot(work, j, j);
                sum += Math.log(norm);
                for (int i = 0; i < j; i++) {
                    double share = has(i) ? dot(work, i, j) / norm : 0;
                    for (int k = j; share != 0 && k < n; k++) {
                        work[i * n + k] -= share * work[j * n + k];
                    }
                }
            }
        }
        return sum;
    }

    private double dot(double[] matrix, int i, int j) {
        double sum = 0;
        for (int k = j; k < n; k++) {
            sum += matrix[i * n + k] * matrix[j * n + k];
        }
        return sum;
    }

    int save(double[] to, int start) {
        System.arraycopy(values, 0, to, start, n);
        return Triangles.pack(rows, variances, n, to, start + n);
    }

    int load(double[] from, int start) {
        System.arraycopy(from, start, values, 0, n);
        return Triangles.unpack(from, start + n, rows, variances, n);
    }
}
