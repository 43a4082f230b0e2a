package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Node;
import dev.kalmia.internal.codegen.Program.Op;
import java.util.List;

/** A program's nodes as lanes see them: which differ from lane to lane, with products fused as in compiled code. */
final class LaneGraph {
    final List<Node> nodes;

    /** For each node that is worked out in every lane, its operation and operands. A store is one, too. */
    final Op[] ops;

    final int[][] operands;

    /** Whether a node has a value for each lane, and how many such nodes and stores use it. */
    final boolean[] varies;

    final int[] uses;

    /** Takes one bit for each array that has a value for each lane. */
    LaneGraph(Program program, int lanedArrays) {
        nodes = program.nodes;
        int[] allUses = Schedule.countUses(nodes);
        int[] fused = Schedule.fusions(nodes, allUses);
        ops = new Op[nodes.size()];
        operands = new int[ops.length][0];
        varies = new boolean[ops.length];
        uses = new int[ops.length];
        for (int i = 0; i < ops.length; i++) {
            Node node = nodes.get(i);
            ops[i] = fused[i] < 0 ? node.op : Op.MULTIPLY_ADD;
            varies[i] = node.isLeaf()
                    ? node.op == Op.LOAD && (lanedArrays >> node.array & 1) != 0
                    : node.op == Op.STORE || varies[node.left] || (node.right >= 0 && varies[node.right]);
        }
        for (int i = ops.length - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            if (varies[i] && !node.isLeaf() && (node.isEffect() || uses[i] > 0)) {
                operands[i] = operandsOf(node, fused[i]);
                for (int operand : operands[i]) {
                    uses[operand]++;
                }
            }
        }
    }

    private int[] operandsOf(Node node, int product) {
        if (product >= 0) {
            Node factors = nodes.get(product);
            return new int[] {factors.left, factors.right, product == node.left ? node.right : node.left};
        }
        return node.right < 0 ? new int[] {node.left} : new int[] {node.left, node.right};
    }

    /** Tells whether a node is arithmetic that some loop must do. */
    boolean isWork(int node) {
        return operands[node].length > 0 && ops[node] != Op.STORE;
    }

    /** Tells whether a node looks at a value's bits, which Java 17 does not do in vectors. */
    boolean isScalar(int node) {
        return ops[node] == Op.PRESENCE || ops[node] == Op.OR_ZERO;
    }
}
