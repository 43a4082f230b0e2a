package dev.kalmia.internal.codegen;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Cuts a program into the bodies of short loops. Their time goes on reading and writing columns, so each starts from the
 * first expression that is left, and takes on others for as long as it then does more for each access. The JIT spends
 * tens of milliseconds on each shape of loop, so a shape that exists is preferred, the more so the more there are.
 */
final class LoopCutter {
    /** How many of the expressions that are left are considered. */
    private static final int HORIZON = 100;

    /** The share of its intensity that a new shape must gain, for each shape so far. */
    private static final double PREMIUM = 0.02;

    private final LaneGraph graph;
    private final LoopBody body;
    private final boolean[] taken;
    private final boolean[] roots;
    private final Set<String> shapes = new HashSet<>();
    private final int[] members = new int[LoopBody.MOST_OPERATIONS];
    private int count;

    /** The best of the bodies that were tried for this loop whose shape exists. */
    private int[] familiar = {};

    private double familiarIntensity;
    private int first;

    LoopCutter(LaneGraph graph) {
        this.graph = graph;
        body = new LoopBody(graph);
        taken = new boolean[graph.ops.length];
        roots = new boolean[taken.length];
        findRoots();
    }

    /** A root is a value that is stored, or used twice, or that keeps its user's expression too large for one loop. */
    private void findRoots() {
        for (int node = 0; node < roots.length; node++) {
            roots[node] |= graph.uses[node] > 1 || graph.isScalar(node);
            for (int operand : graph.operands[node]) {
                roots[operand] |= !graph.isWork(node) || graph.isScalar(node);
            }
        }
        int[] costs = new int[roots.length];
        for (int node = 0; node < roots.length; node++) {
            while (graph.isWork(node) && (costs[node] = cost(node, costs)) + LoopBody.ACCESS > LoopBody.BUDGET) {
                int largest = -1;
                for (int operand : graph.operands[node]) {
                    largest = !roots[operand] && (largest < 0 || costs[operand] > costs[largest]) ? operand : largest;
                }
                roots[largest] = true;
            }
        }
    }

    private int cost(int node, int[] costs) {
        int cost = 1;
        for (int operand : graph.operands[node]) {
            cost += graph.isWork(operand) && !roots[operand]
                    ? costs[operand]
                    : graph.varies[operand] ? LoopBody.ACCESS : 0;
        }
        return cost;
    }

    /** Returns the body that {@link #next} fills. */
    LoopBody body() {
        return body;
    }

    /** Moves to the next loop, and tells whether there is one. */
    boolean next() {
        while (first < taken.length && !(roots[first] && isLeft(first))) {
            first++;
        }
        if (first == taken.length) {
            return false;
        }
        count = 0;
        familiarIntensity = 0;
        for (int node = first; node >= 0; node = bestAddition()) {
            gather(node, 0);
        }
        body.take(members, count);
        if (familiarIntensity * (1 + PREMIUM * shapes.size()) > body.intensity()) {
            giveBack(0);
            for (int node : familiar) {
                taken[node] = true;
                members[count++] = node;
            }
            body.take(members, count);
        }
        shapes.add(body.shape());
        return true;
    }

    private boolean isLeft(int node) {
        return graph.isWork(node) && !taken[node];
    }

    private int bestAddition() {
        int settled = count;
        tryBody();
        double toBeat = body.intensity();
        int best = -1;
        for (int node = first, seen = 0; node < taken.length && seen < HORIZON; node++) {
            if (!roots[node] || !isLeft(node)) {
                continue;
            }
            seen++;
            if (gather(node, 0) && tryBody() && body.intensity() > toBeat) {
                toBeat = body.intensity();
                best = node;
            }
            giveBack(settled);
        }
        return best;
    }

    /** Adds a node after what it needs, unless that is too much for one loop. */
    private boolean gather(int node, int depth) {
        for (int operand : graph.operands[node]) {
            if (isLeft(operand) && (depth + count >= members.length || !gather(operand, depth + 1))) {
                return false;
            }
        }
        if (count == members.length) {
            return false;
        }
        taken[node] = true;
        members[count++] = node;
        return true;
    }

    /** Tells whether the members make a loop, and notes it if its shape exists. */
    private boolean tryBody() {
        boolean fits = body.take(members, count);
        if (fits && body.intensity() > familiarIntensity && shapes.contains(body.shape())) {
            familiar = Arrays.copyOf(members, count);
            familiarIntensity = body.intensity();
        }
        return fits;
    }

    private void giveBack(int kept) {
        while (count > kept) {
            taken[members[--count]] = false;
        }
    }
}
