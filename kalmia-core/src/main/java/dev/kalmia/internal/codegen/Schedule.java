package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Node;
import dev.kalmia.internal.codegen.Program.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A program cut into methods that the JIT will compile well. Unused values are dropped, one that is used once is
 * computed where it is used, and one that a later method needs goes through a scratch array.
 */
final class Schedule {
    final List<Node> nodes;

    /** For each method, its statements: effects, and values that get a variable. */
    final List<int[]> methods = new ArrayList<>();

    /** For each node, the method in which it is a statement, or -1. */
    final int[] home;

    /** For each node, its place in the scratch array, or -1. */
    final int[] spill;

    /** For each sum, the product that is fused into it, or -1. It does not depend on where methods are cut. */
    final int[] fused;

    int spillCount;

    /** Takes the most nodes, leaves included, that the whole program and that one of several methods may hold. */
    Schedule(Program program, int wholeLimit, int methodLimit) {
        nodes = program.nodes;
        home = new int[nodes.size()];
        spill = new int[nodes.size()];
        Arrays.fill(home, -1);
        Arrays.fill(spill, -1);
        int[] uses = countUses(nodes);
        fused = fusions(nodes, uses);
        boolean[] absorbed = new boolean[nodes.size()];
        for (int product : fused) {
            if (product >= 0) {
                absorbed[product] = true;
            }
        }
        int[] cost = new int[nodes.size()];
        int total = 0;
        for (int i = 0; i < cost.length; i++) {
            Node node = nodes.get(i);
            cost[i] = (absorbed[i] ? 0 : 1) + costAsOperand(node.left, cost) + costAsOperand(node.right, cost);
            boolean kept = uses[i] > 1 || (uses[i] == 1 && !absorbed[i] && cost[i] > methodLimit / 2);
            if (node.isEffect() || (kept && !node.isLeaf())) {
                home[i] = 0;
                total += cost[i] + 1;
            }
        }
        cut(cost, total <= wholeLimit ? total : methodLimit);
        placeSpills();
    }

    static int[] countUses(List<Node> nodes) {
        int[] uses = new int[nodes.size()];
        for (int i = uses.length - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            if ((node.isEffect() || uses[i] > 0) && !node.isLeaf()) {
                uses[node.left]++;
                uses[Math.max(node.right, 0)]++;
            }
        }
        return uses;
    }

    /** Fuses into each sum a product that nothing else uses. */
    static int[] fusions(List<Node> nodes, int[] uses) {
        int[] fused = new int[uses.length];
        for (int i = 0; i < uses.length; i++) {
            Node node = nodes.get(i);
            fused[i] = -1;
            for (int side = 0; MultiplyAdd.FUSED && node.op == Op.ADD && uses[i] > 0 && side < 2; side++) {
                int operand = side == 0 ? node.right : node.left;
                if (fused[i] < 0 && nodes.get(operand).op == Op.MULTIPLY && uses[operand] == 1) {
                    fused[i] = operand;
                }
            }
        }
        return fused;
    }

    private int costAsOperand(int node, int[] cost) {
        return node < 0 ? 0 : home[node] >= 0 ? 1 : cost[node];
    }

    private void cut(int[] cost, int limit) {
        int[] statements = new int[home.length];
        int count = 0;
        int size = 0;
        for (int i = 0; i < home.length; i++) {
            if (home[i] < 0) {
                continue;
            }
            if (count > 0 && size + cost[i] + 1 > limit) {
                methods.add(Arrays.copyOf(statements, count));
                count = 0;
                size = 0;
            }
            home[i] = methods.size();
            statements[count++] = i;
            size += cost[i] + 1;
        }
        methods.add(Arrays.copyOf(statements, count));
    }

    /** A place is used again once its value is dead, which keeps the scratch array in the nearest cache. */
    private void placeSpills() {
        int[] lastUse = new int[home.length];
        for (int method = 0; method < methods.size(); method++) {
            for (int statement : methods.get(method)) {
                markOperands(nodes.get(statement), method, lastUse);
            }
        }
        int[] busyUntil = new int[home.length];
        for (int i = 0; i < home.length; i++) {
            if (home[i] >= 0 && lastUse[i] > home[i]) {
                int place = 0;
                while (place < spillCount && busyUntil[place] >= home[i]) {
                    place++;
                }
                spillCount = Math.max(spillCount, place + 1);
                busyUntil[place] = lastUse[i];
                spill[i] = place;
            }
        }
    }

    private void markOperands(Node node, int method, int[] lastUse) {
        for (int side = 0; side < 2; side++) {
            int operand = side == 0 ? node.left : node.right;
            if (operand >= 0 && home[operand] >= 0) {
                lastUse[operand] = method;
            } else if (operand >= 0) {
                markOperands(nodes.get(operand), method, lastUse);
            }
        }
    }
}
