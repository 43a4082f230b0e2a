package dev.kalmia.internal.bank;

import dev.kalmia.internal.codegen.LaneRoutine;
import dev.kalmia.internal.codegen.LaneRunner;
import dev.kalmia.internal.kernel.CompactRow;
import dev.kalmia.internal.kernel.Pattern;
import java.util.Arrays;

/** A tile holds the moments that can be non-zero, and two totals, for {@code LANES} series side by side. */
final class TileLayout {
    static final int LANES = LaneRoutine.MOST_LANES;

    /** The sum of e² / F + ln 2π. NaN marks a lane whose series is kept elsewhere. */
    static final int DEVIANCE = 0;

    /** The product of F. */
    static final int PRODUCT = 1;

    /** For each place in the moments, its slot, or -1. */
    final int[] slots;

    final int slotCount;

    TileLayout(Pattern pattern) {
        int[] places = pattern.livePlaces();
        slots = CompactRow.slots(places, pattern.layout().momentsSize(), 2);
        slotCount = 2 + places.length;
    }

    double[][] newTile(int lanes) {
        double[][] tile = LaneRunner.newColumns(slotCount, lanes);
        Arrays.fill(tile[DEVIANCE], Double.NaN);
        return tile;
    }

    double get(double[][] tile, int lane, int place) {
        return slots[place] < 0 ? 0 : tile[slots[place]][lane];
    }

    void gather(double[][] tile, int lane, double[] moments) {
        for (int place = 0; place < slots.length; place++) {
            moments[place] = get(tile, lane, place);
        }
    }

    /** Puts moments in a lane, and starts its totals. */
    void scatter(double[] moments, double[][] tile, int lane) {
        for (int place = 0; place < slots.length; place++) {
            if (slots[place] >= 0) {
                tile[slots[place]][lane] = moments[place];
            }
        }
        tile[DEVIANCE][lane] = 0;
        tile[PRODUCT][lane] = 1;
    }

    static void vacate(double[][] tile, int lane) {
        tile[DEVIANCE][lane] = Double.NaN;
    }

    /** Returns the log-likelihood that a lane's totals hold. */
    static double logLikelihood(double[][] tile, int lane) {
        return logLikelihood(tile[DEVIANCE][lane], tile[PRODUCT][lane]);
    }

    static double logLikelihood(double deviance, double product) {
        return -(deviance + Math.log(product)) / 2;
    }
}
