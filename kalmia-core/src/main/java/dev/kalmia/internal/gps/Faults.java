package dev.kalmia.internal.gps;

import dev.kalmia.internal.road.Mended;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Mends a whole track of what receivers and loggers do to it. A mended row has a second input, the seconds by which it
 * lies after its written time. That also tells a {@link GpsFilter} not to guess at what is settled.
 */
final class Faults {
    private Faults() {}

    static Mended mend(Series fixes, Gate gate) {
        BitSet zeros = NoFix.find(fixes);
        Series real = SeriesRows.without(fixes, zeros);
        double[] offsets = CutTimes.offsets(real);
        double[] accuracies = new double[offsets.length];
        double[] intervals = new double[offsets.length];
        Arrays.setAll(accuracies, row -> fixes.input(row, 0));
        Arrays.setAll(intervals, row -> fixes.interval(row) + (row == 0 ? 0 : offsets[row] - offsets[row - 1]));
        Series timed = real.withInputColumns(accuracies, offsets).withIntervals(intervals);
        BitSet stale = gate.isOn() ? StaleFixes.find(timed) : new BitSet();
        int moved = (int) Arrays.stream(offsets).filter(offset -> offset > 0).count();
        return new Mended(
                SeriesRows.without(timed, stale),
                stale,
                List.of(
                        new Mended.Remark("at 0,0, far from the track, taken as having no fix", zeros.cardinality()),
                        new Mended.Remark(
                                "with a time cut short, spread over the second or minute that they share", moved)));
    }
}
