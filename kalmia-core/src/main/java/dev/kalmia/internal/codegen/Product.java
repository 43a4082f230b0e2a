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

    /**
     * Adds A B to one block of C. A's entry (i, k) is at {@code aAt + i aRow + k aStep}; the rows of B and C are a
     * stride apart.
     */
    public abstract void block(
            double[] a, int aAt, int aRow, int aStep, double[] b, int bAt, double[] c, int cAt, int stride, int depth);
}
