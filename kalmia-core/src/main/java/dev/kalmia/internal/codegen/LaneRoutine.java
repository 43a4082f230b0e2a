package dev.kalmia.internal.codegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A program with no requirements or calls, compiled to run in many lanes at once, to the same bits as in one. Each value
 * that differs between lanes is a column, and the work is a list of short loops over columns, which HotSpot vectorises by
 * itself. It holds no state; a {@link LaneRunner} does.
 */
public final class LaneRoutine {
    /** Long enough to pay for entering a loop, and short enough for the columns to stay in the cache. */
    public static final int MOST_LANES = 256;

    /** Where each array's columns start in the table of all columns, and last, the temporary ones. */
    final int[] starts;

    final int columnCount;
    final Loop[] loops;
    final int[][] places;

    /** For each store that no loop makes: its column, and the column to copy, or ~ the weight to fill it with. */
    final int[][] copies;

    /** Works out the weights, which all lanes share. They take the place of one of the arrays of columns. */
    final Routine weighing;

    final int weightArray;
    final int weightCount;

    /**
     * Takes one bit for each array that has a value for each lane, as all that are stored to must. Throws {@link
     * UnsupportedOperationException} where new classes are forbidden.
     */
    public LaneRoutine(Program program, int lanedArrays) {
        LaneGraph graph = new LaneGraph(program, lanedArrays);
        Program shared = program.withoutEffects();
        weightArray = Integer.numberOfTrailingZeros(lanedArrays);
        LanePlaces placing = new LanePlaces(graph, shared, weightArray);
        LoopCutter cutter = new LoopCutter(graph);
        Map<String, Loop> shapes = new HashMap<>();
        List<Loop> calls = new ArrayList<>();
        List<int[]> arguments = new ArrayList<>();
        while (cutter.next()) {
            LoopBody body = cutter.body();
            calls.add(shapes.computeIfAbsent(body.shape(), shape -> Loop.compile(body)));
            arguments.add(placing.of(body));
        }
        loops = calls.toArray(new Loop[0]);
        places = arguments.toArray(new int[0][]);
        copies = placing.copies();
        starts = placing.starts;
        columnCount = placing.columnCount();
        weightCount = placing.weightCount();
        weighing = Emitter.compile(shared);
    }
}
