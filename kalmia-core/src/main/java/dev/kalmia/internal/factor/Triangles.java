package dev.kalmia.internal.factor;

/** The stored form of a unit triangle and its diagonal: line by line, with the diagonal's value in place of the 1. */
final class Triangles {
    private Triangles() {}

    static int pack(double[] lines, double[] diagonal, int n, double[] to, int start) {
        int at = start;
        for (int j = 0; j < n; j++) {
            to[at] = diagonal[j];
            System.arraycopy(lines, j * n + j + 1, to, at + 1, n - j - 1);
            at += n - j;
        }
        return at;
    }

    static int unpack(double[] from, int start, double[] lines, double[] diagonal, int n) {
        int at = start;
        for (int j = 0; j < n; j++) {
            diagonal[j] = from[at];
            System.arraycopy(from, at + 1, lines, j * n + j + 1, n - j - 1);
            at += n - j;
        }
        return at;
    }
}
