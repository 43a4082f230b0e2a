package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Node;
import dev.kalmia.internal.formula.Elementary;
import java.util.Objects;

/** Walks a program's nodes, to the same bits as its compiled code, for a job too short to pay for compiling. */
public final class Interpreter extends Routine {
    private final Node[] nodes;
    private final int[] fused;

    public Interpreter(Program program) {
        nodes = program.nodes.toArray(new Node[0]);
        fused = Schedule.fusions(program.nodes, Schedule.countUses(program.nodes));
        scratchSize = nodes.length;
    }

    @Override
    public boolean run(double[] a0, double[] a1, double[] a2, double[] a3, double[] a4, double[] a5, double[] values) {
        for (int i = 0; i < nodes.length; i++) {
            Node node = nodes[i];
            int k = node.array;
            double[] array = k < 3 ? (k == 0 ? a0 : k == 1 ? a1 : a2) : (k == 3 ? a3 : k == 4 ? a4 : a5);
            double left = node.left < 0 ? 0 : values[node.left];
            double right = node.right < 0 ? 0 : values[node.right];
            switch (node.op) {
                case CONSTANT -> values[i] = node.constant;
                case LOAD -> values[i] = array[node.index];
                case ADD ->
                    values[i] =
                            fused[i] < 0 ? left + right : fuse(values, fused[i], fused[i] == node.left ? right : left);
                case SUBTRACT -> values[i] = left - right;
                case MULTIPLY -> values[i] = left * right;
                case MULTIPLY_ADD -> throw new IllegalStateException("no node is a fused sum");
                case DIVIDE -> values[i] = left / right;
                case NEGATE -> values[i] = -left;
                case ABS -> values[i] = Math.abs(left);
                case PRESENCE -> values[i] = presence(left);
                case OR_ZERO -> values[i] = orZero(left);
                case CALL -> values[i] = Objects.requireNonNull(node.function).apply(left, right);
                case LOOK_UP -> values[i] = Elementary.lookUp(array, node.index, left);
                case LOOK_UP_SLOPE -> values[i] = Elementary.lookUpSlope(array, node.index, left);
                case STORE -> array[node.index] = left;
                case REQUIRE_LESS -> {
                    if (!(left < right)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private double fuse(double[] values, int product, double rest) {
        return Math.fma(values[nodes[product].left], values[nodes[product].right], rest);
    }
}
