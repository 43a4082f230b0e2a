package dev.kalmia.internal.codegen;

/** The register-blocked core of a dense product. It holds no state. */
public abstract class Product {
    /** The rows of a block. */
    public static final int ROWS = 4;

    Product() {}

    private static final class Best {
        static final Product PRODUCT = choose();

        private static Product choose() {
            try {
                return VectorGate.isOpen() ? VectorProduct.compile() : new ScalarProduct();
            } catch (UnsupportedOperationException forbidden) {
                return new ScalarProduct();
            }
        }
    }

    public static Product best() {
        return Best.PRODUCT;
    }

    public boolean usesVectors() {
        return !(this instanceof ScalarProduct);
    }

    /** Returns the columns of a block. */
    public int columns() {
        return usesVectors() ? 2 * VectorGate.width() : 4;
    }

    /** Rounds a length up to whole blocks. */
    public int pad(int length) {
        return (length + columns() - 1) / columns() * columns();
    }

    /** Adds A B to {@link #ROWS} rows of C, in as many blocks as cover a width. B starts at 0. */
    public final void rows(
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bRow,
            double[] c,
            int cAt,
            int cRow,
            int width,
            int depth) {
        for (int j = 0; j < width; j += columns()) {
            block(a, aAt, aRow, aStep, b, j, bRow, c, cAt + j, cRow, depth);
        }
    }

    /**
     * Adds A B to one block of C. A's entry (i, k) is at {@code aAt + i aRow + k aStep}, and B's entry (k, j) at
     * {@code bAt + k bRow + j}.
     */
    public abstract void block(
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bRow,
            double[] c,
            int cAt,
            int cRow,
            int depth);
}
