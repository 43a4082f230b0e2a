package dev.kalmia.internal.bank;

import static dev.kalmia.internal.bank.TileLayout.LANES;

import dev.kalmia.internal.engine.Engine;

/**
 * One series of a bank as numbers that do not depend on the width of a tile: its form, its count of rows and its
 * log-likelihood. In a lane, the two totals, the moments and the held inputs follow; out of one, {@link Engine#save}.
 */
public final class SavedLane {
    private static final int AT_PRIOR = 0;
    private static final int IN_LANE = 1;
    private static final int ALONE = 2;
    private static final int HEADER = 3;

    public final double[] numbers;

    private final Lanes lanes;
    private final Engine engine;
    private final double[] moments;
    private final double[] held;

    /** Takes a single filter of the bank's model to work in. */
    public SavedLane(Lanes lanes, Engine engine) {
        this.lanes = lanes;
        this.engine = engine;
        moments = new double[lanes.layout.slots.length];
        held = new double[lanes.heldInputs.length];
        numbers = new double[HEADER + Math.max(engine.maxSavedSize(), 2 + moments.length + held.length)];
    }

    /** Puts a series in {@link #numbers}, and returns how many it takes. */
    public int save(int series) {
        double[] saved = lanes.saved[series];
        numbers[0] = saved == null ? IN_LANE : saved == lanes.fresh ? AT_PRIOR : ALONE;
        numbers[1] = (double) (lanes.steps - lanes.firstStep[series]);
        numbers[2] = lanes.logLikelihoods[series];
        if (saved == lanes.fresh) {
            return HEADER;
        }
        if (saved != null) {
            engine.load(saved, 0);
            return engine.save(numbers, HEADER);
        }
        double[][] tile = lanes.tiles[series / LANES];
        int at = HEADER;
        numbers[at++] = tile[TileLayout.DEVIANCE][series % LANES];
        numbers[at++] = tile[TileLayout.PRODUCT][series % LANES];
        for (int place = 0; place < moments.length; place++) {
            numbers[at++] = lanes.layout.get(tile, series % LANES, place);
        }
        for (double[] input : lanes.heldInputs) {
            numbers[at++] = input[series];
        }
        return at;
    }

    /** Gives {@link #numbers} to a series that is at the prior, and returns how many it took. */
    public int load(int series) {
        lanes.firstStep[series] = lanes.steps - (long) numbers[1];
        lanes.logLikelihoods[series] = numbers[2];
        if (numbers[0] == AT_PRIOR) {
            return HEADER;
        }
        if (numbers[0] == ALONE) {
            int end = engine.load(numbers, HEADER);
            keepAlone(series);
            return end;
        }
        System.arraycopy(numbers, HEADER + 2, moments, 0, moments.length);
        System.arraycopy(numbers, HEADER + 2 + moments.length, held, 0, held.length);
        if (lanes.tiled) {
            keepInLane(series, numbers[HEADER], numbers[HEADER + 1]);
        } else {
            // It was saved where the runtime allows new classes, and this one does not.
            lanes.logLikelihoods[series] += TileLayout.logLikelihood(numbers[HEADER], numbers[HEADER + 1]);
            engine.resume(moments, held);
            keepAlone(series);
        }
        return HEADER + 2 + moments.length + held.length;
    }

    private void keepInLane(int series, double deviance, double product) {
        double[][] tile = lanes.tiles[series / LANES];
        lanes.saved[series] = null;
        lanes.layout.scatter(moments, tile, series % LANES);
        tile[TileLayout.DEVIANCE][series % LANES] = deviance;
        tile[TileLayout.PRODUCT][series % LANES] = product;
        for (int j = 0; j < held.length; j++) {
            lanes.heldInputs[j][series] = held[j];
        }
    }

    private void keepAlone(int series) {
        double[] saved = new double[engine.savedSize()];
        engine.save(saved, 0);
        lanes.saved[series] = saved;
    }
}
