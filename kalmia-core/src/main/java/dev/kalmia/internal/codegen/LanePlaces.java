package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Node;
import dev.kalmia.internal.codegen.Program.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each value of a {@link LaneRoutine} its column, or its place among the weights, one loop after another. */
final class LanePlaces {
    final int[] starts = new int[Routine.ARRAYS + 1];

    private final LaneGraph graph;
    private final Program shared;
    private final int weightArray;
    private final Map<Integer, Integer> weights = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();

    /** For each node, its column or -1, and the uses that no loop has made yet. */
    private final int[] columns;

    private final int[] usesLeft;
    private int columnCount;

    /** Takes the program that is to store the weights, and its array for them. */
    LanePlaces(LaneGraph graph, Program shared, int weightArray) {
        this.graph = graph;
        this.shared = shared;
        this.weightArray = weightArray;
        columns = new int[graph.ops.length];
        usesLeft = graph.uses.clone();
        placeArrays();
    }

    /** A result that is stored is written straight to its place. */
    private void placeArrays() {
        for (int i = 0; i < columns.length; i++) {
            Node node = graph.nodes.get(i);
            if (isInArray(i)) {
                starts[node.array + 1] = Math.max(starts[node.array + 1], node.index + 1);
            }
        }
        for (int array = 0; array < Routine.ARRAYS; array++) {
            starts[array + 1] += starts[array];
        }
        columnCount = starts[Routine.ARRAYS];
        Arrays.fill(columns, -1);
        for (int i = 0; i < columns.length; i++) {
            Node node = graph.nodes.get(i);
            if (isInArray(i)) {
                columns[i] = starts[node.array] + node.index;
                if (node.op == Op.STORE && graph.isWork(node.left)) {
                    columns[node.left] = columns[i];
                }
            }
        }
    }

    private boolean isInArray(int node) {
        return graph.varies[node] && (graph.ops[node] == Op.LOAD || graph.ops[node] == Op.STORE);
    }

    /** Returns the places of the next loop's values. A column is free only after it, so no loop writes one that it reads. */
    int[] of(LoopBody body) {
        int[] places = new int[body.size()];
        for (int value = 0; value < places.length; value++) {
            int node = body.node(value);
            if (body.isStored(value) && columns[node] < 0) {
                columns[node] = free.isEmpty() ? columnCount++ : free.pop();
            }
            places[value] = body.isWeight(value) ? weight(node) : columns[node];
        }
        for (int value = 0; value < places.length; value++) {
            if (body.isResult(value)) {
                release(graph.operands[body.node(value)]);
            }
        }
        return places;
    }

    private void release(int[] operands) {
        for (int operand : operands) {
            if (--usesLeft[operand] == 0 && columns[operand] >= starts[Routine.ARRAYS]) {
                free.push(columns[operand]);
            }
        }
    }

    private int weight(int node) {
        Integer place = weights.get(node);
        if (place == null) {
            place = weights.size();
            weights.put(node, place);
            shared.store(weightArray, place, node >= 0 ? 2 * node : shared.constant(node == LoopBody.ONE ? 1 : -0.0));
        }
        return place;
    }

    /** Returns {@link LaneRoutine#copies}. */
    int[][] copies() {
        List<int[]> found = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            int source = graph.nodes.get(i).left;
            if (graph.ops[i] == Op.STORE && columns[source] != columns[i]) {
                found.add(new int[] {columns[i], graph.varies[source] ? columns[source] : ~weight(source)});
            }
        }
        return found.toArray(new int[0][]);
    }

    int columnCount() {
        return columnCount;
    }

    int weightCount() {
        return weights.size();
    }
}
