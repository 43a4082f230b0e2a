package dev.kalmia.internal.smooth;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.engine.Packing;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** An estimate for each row, packed to one triangle, in pages that are made as they are first written. */
public final class EstimateStore {
    private final List<String> names;
    private final int size;
    private final int stride;
    private final int rowCount;
    private final int rowsInPage;
    private final double[][] pages;

    public EstimateStore(List<String> names, int rowCount) {
        this.names = names;
        this.rowCount = rowCount;
        size = names.size();
        stride = Packing.size(size);
        rowsInPage = Math.max(1, (1 << 11) / stride);
        pages = new double[rowCount / rowsInPage + 1][];
        Arrays.fill(pages, new double[0]);
    }

    public void put(int row, Moments estimate) {
        if (pages[row / rowsInPage].length == 0) {
            pages[row / rowsInPage] = new double[Math.min(rowsInPage, rowCount) * stride];
        }
        Packing.pack(estimate.values, size, pages[row / rowsInPage], row % rowsInPage * stride);
    }

    public Estimate get(int row) {
        double[] page = pages[Objects.checkIndex(row, rowCount) / rowsInPage];
        Moments estimate = new Moments(names);
        Packing.unpack(page, row % rowsInPage * stride, estimate.values, size);
        return estimate;
    }
}
