package dev.kalmia.internal.bank;

import static dev.kalmia.internal.bank.TileLayout.LANES;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.kernel.Kernels;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The state of every series in a bank. A series lives in its lane while the covariance form is safe for it, and
 * otherwise as a single filter's saved state. Threads may work on different tiles at once.
 */
public final class Lanes {
    /** Several times the work that it takes to wake a thread. */
    private static final long OPERATIONS_IN_PART = 200_000;

    /** With fewer, a thread that wakes late holds up the end of the step. */
    private static final int TILES_IN_PART = 4;

    final Model model;
    final Structure structure;
    final TileLayout layout;
    final int size;

    /** The lanes in a tile. */
    final int width;

    /** Whether the model can run in lanes at all. */
    final boolean tiled;

    final double[][][] tiles;
    final double[] @Nullable [] saved;

    /** The prior's saved state, which all the series that are at it share. */
    final double[] fresh;

    /** Each series' log-likelihood, less what its lane's totals hold. */
    final double[] logLikelihoods;

    /** The inputs of each series' last row, by input. */
    final double[][] heldInputs;

    final Map<Integer, RowException> failures = new ConcurrentHashMap<>();
    final long[] firstStep;
    long steps;

    public Lanes(Model model, int size) {
        this.model = model;
        this.size = size;
        structure = Structure.of(model);
        layout = new TileLayout(structure.pattern());
        tiled = !model.uses(Coefficient.CROSS_COVARIANCE)
                && model.angleNames().isEmpty()
                && structure.pattern().operations() <= Kernels.MOST_OPERATIONS
                && TileSymbols.SHARED.get(structure.pattern()).isPresent();
        width = Math.min(size, LANES);
        tiles = new double[(size - 1) / LANES + 1][][];
        for (int t = 0; t < tiles.length; t++) {
            tiles[t] = tiled ? layout.newTile(width) : new double[1][width];
        }
        Engine engine = new Engine(model, structure);
        fresh = new double[engine.savedSize()];
        engine.save(fresh, 0);
        saved = new double[size][];
        logLikelihoods = new double[size];
        heldInputs = new double[model.inputCount()][size];
        firstStep = new long[size];
        for (int series = 0; series < size; series++) {
            saved[series] = fresh;
        }
    }

    public int tileCount() {
        return tiles.length;
    }

    /** Returns into how many parts a step may be cut before handing one to a thread costs more than it saves. */
    public int mostParts() {
        long work = size * structure.pattern().operations() * (tiled ? 1 : 4);
        return (int)
                Math.max(1, Math.min(tiled ? tiles.length / TILES_IN_PART : tiles.length, work / OPERATIONS_IN_PART));
    }

    public boolean isTiled() {
        return tiled;
    }

    public void countStep() {
        steps++;
    }

    public void reset(int series) {
        saved[series] = fresh;
        TileLayout.vacate(tiles[series / LANES], series % LANES);
        logLikelihoods[series] = 0;
        firstStep[series] = steps;
        failures.remove(series);
    }

    public double logLikelihood(int series) {
        return logLikelihoods[series]
                + (saved[series] == null ? TileLayout.logLikelihood(tiles[series / LANES], series % LANES) : 0);
    }

    /** Returns a place in a series' moments if its lane holds a finite number there, or else NaN. */
    public double quickRead(int series, int place) {
        double value = saved[series] == null ? layout.get(tiles[series / LANES], series % LANES, place) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    public Map<Integer, RowException> failures() {
        return failures;
    }
}
