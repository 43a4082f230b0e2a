package dev.kalmia.internal.engine;

/** Moments with no room for the upper triangle: the means, then each row of the covariance up to its diagonal. */
public final class Packing {
    private Packing() {}

    public static int size(int n) {
        return n + n * (n + 1) / 2;
    }

    /** Returns where the packed moments end. */
    public static int pack(double[] moments, int n, double[] to, int start) {
        // The means and the first variance lie together.
        System.arraycopy(moments, 0, to, start, n + 1);
        int at = start + n + 1;
        for (int i = 1; i < n; at += ++i) {
            System.arraycopy(moments, n + i * n, to, at, i + 1);
        }
        return at;
    }

    /** Returns where the packed moments end. */
    public static int unpack(double[] from, int start, double[] moments, int n) {
        System.arraycopy(from, start, moments, 0, n + 1);
        int at = start + n + 1;
        for (int i = 1; i < n; at += ++i) {
            System.arraycopy(from, at, moments, n + i * n, i + 1);
        }
        return at;
    }
}
