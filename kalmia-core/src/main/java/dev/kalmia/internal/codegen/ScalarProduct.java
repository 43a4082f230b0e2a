package dev.kalmia.internal.codegen;

/** A block of 4 by 4 as two halves, each of whose eight sums stays in a register. */
final class ScalarProduct extends Product {
    @Override
    public void block(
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
            int depth) {
        for (int half = 0; half < ROWS; half += 2) {
            int top = cAt + half * cRow;
            int low = top + cRow;
            double t0 = c[top], t1 = c[top + 1], t2 = c[top + 2], t3 = c[top + 3];
            double l0 = c[low], l1 = c[low + 1], l2 = c[low + 2], l3 = c[low + 3];
            for (int k = 0, from = aAt + half * aRow, at = bAt; k < depth; k++, from += aStep, at += bRow) {
                double upper = a[from];
                double lower = a[from + aRow];
                t0 = MultiplyAdd.of(upper, b[at], t0);
                l0 = MultiplyAdd.of(lower, b[at], l0);
                t3 = MultiplyAdd.of(upper, b[at + 3], t3);
                l3 = MultiplyAdd.of(lower, b[at + 3], l3);
                t1 = MultiplyAdd.of(upper, b[at + 1], t1);
                l1 = MultiplyAdd.of(lower, b[at + 1], l1);
                t2 = MultiplyAdd.of(upper, b[at + 2], t2);
                l2 = MultiplyAdd.of(lower, b[at + 2], l2);
            }
            put(c, top, t0, t1, t2, t3);
            put(c, low, l0, l1, l2, l3);
        }
    }

    private static void put(double[] c, int at, double first, double second, double third, double fourth) {
        c[at] = first;
        c[at + 1] = second;
        c[at + 2] = third;
        c[at + 3] = fourth;
    }
}
