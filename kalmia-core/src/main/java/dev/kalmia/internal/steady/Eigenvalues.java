package dev.kalmia.internal.steady;

import dev.kalmia.steady.Pole;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.WatchedDoubleStepQRDecomposition_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/** Eigenvalues and the characteristic polynomial. */
final class Eigenvalues {
    private static final int MOST_SWEEPS = 100;

    private Eigenvalues() {}

    /** Returns the eigenvalues, largest first. Each irreducible block is taken alone, so a delay line's are exact. */
    static List<Pole> poles(Matrix matrix) {
        List<Pole> poles = new ArrayList<>();
        for (int[] block : irreducibleBlocks(matrix)) {
            if (block.length == 1) {
                poles.add(new Pole(matrix.get(block[0], block[0]) + 0.0, 0));
                continue;
            }
            var solver = new WatchedDoubleStepQRDecomposition_DDRM(false);
            if (!solver.decompose(balanced(matrix, block))) {
                throw new IllegalStateException("the QR iteration for the poles did not converge");
            }
            for (int i = 0; i < block.length; i++) {
                Complex_F64 value = solver.getEigenvalue(i);
                poles.add(new Pole(value.real + 0.0, value.imaginary + 0.0));
            }
        }
        poles.sort(Comparator.comparingDouble(Pole::modulus)
                .thenComparingDouble(Pole::real)
                .thenComparingDouble(Pole::imaginary)
                .reversed());
        return List.copyOf(poles);
    }

    /** Returns a block with each state rescaled so that its row and column are of one size (Osborne). */
    private static DMatrixRMaj balanced(Matrix matrix, int[] block) {
        double[][] values = matrix.select(block, block).toArray();
        boolean changed = block.length > 1;
        for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < block.length; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < block.length; j++) {
                    row += j == i ? 0 : Math.abs(values[i][j]);
                    column += j == i ? 0 : Math.abs(values[j][i]);
                }
                double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
                changed |= factor != 1;
                for (int j = 0; j < block.length; j++) {
                    values[i][j] /= factor;
                    values[j][i] *= factor;
                }
            }
        }
        return new DMatrixRMaj(values);
    }

    private static List<int[]> irreducibleBlocks(Matrix matrix) {
        int n = matrix.height();
        BitSet[] reaches = new BitSet[n];
        for (int i = 0; i < n; i++) {
            reaches[i] = new BitSet(n);
            for (int j = 0; j < n; j++) {
                reaches[i].set(j, i == j || matrix.get(i, j) != 0);
            }
        }
        for (int via = 0; via < n; via++) {
            for (BitSet reached : reaches) {
                if (reached.get(via)) {
                    reached.or(reaches[via]);
                }
            }
        }
        List<int[]> blocks = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            int member = i;
            int[] block =
                    reaches[i].stream().filter(j -> reaches[j].get(member)).toArray();
            if (block[0] == i) {
                blocks.add(block);
            }
        }
        return blocks;
    }

    /**
     * Returns the coefficients of det(I − T x), from x⁰ up, by La Budde's recurrence on the Hessenberg form.
     * Multiplying out the roots would lose digits where they ring the unit circle, as a season's do.
     */
    static double[] characteristicPolynomial(Matrix matrix) {
        double[] product = {1};
        for (int[] block : irreducibleBlocks(matrix)) {
            double[] factor = laBudde(balanced(matrix, block));
            double[] longer = new double[product.length + block.length];
            for (int i = 0; i < product.length; i++) {
                for (int j = 0; j < factor.length; j++) {
                    longer[i + j] += product[i] * factor[j];
                }
            }
            product = longer;
        }
        return product;
    }

    private static double[] laBudde(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        DMatrixRMaj h = matrix;
        if (n > 2) {
            var reduction = new HessenbergSimilarDecomposition_DDRM(n);
            reduction.decompose(h);
            h = reduction.getH(null);
        }
        double[][] minors = new double[n + 1][n + 1];
        minors[0][0] = 1;
        for (int k = 1; k <= n; k++) {
            minors[k] = minors[k - 1].clone();
            double chain = 1;
            for (int i = k; i >= 1; i--) {
                for (int power = 0; power < i; power++) {
                    minors[k][power + k - i + 1] -= chain * h.get(i - 1, k - 1) * minors[i - 1][power];
                }
                chain *= i > 1 ? h.get(i - 1, i - 2) : 0;
            }
        }
        return minors[n];
    }
}
