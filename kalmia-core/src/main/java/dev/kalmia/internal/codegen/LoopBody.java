package dev.kalmia.internal.codegen;

import dev.kalmia.internal.codegen.Program.Op;

/**
 * Some nodes of a program as the body of one loop over lanes. Its values are numbered as they appear: columns that it
 * reads, weights that all lanes share, and results.
 *
 * <p>HotSpot vectorises a loop by pairing each operation with its copy in the next lane. Where one value feeds two like
 * operations in the same position, Java 17 may pair them crosswise, and then leaves the whole loop scalar. So a value
 * has each <i>role</i> once. A product has three to offer, since a b is also fma(a, b, −0) and fma(b, a, −0), and a
 * column that runs out of roles is read a second time.
 */
final class LoopBody {
    /** Stand for the weights −0 and 1, in the place of a node. */
    static final int MINUS_ZERO = -1;

    static final int ONE = -2;

    /** HotSpot unrolls, and so vectorises, a body of up to 60 nodes. An access is three, and the loop has its own. */
    static final int BUDGET = 48;

    static final int ACCESS = 3;
    static final int MOST_OPERATIONS = BUDGET - 3 * ACCESS;

    private static final Op[] OPS = Op.values();

    /** What a value is, unless it is a result, for which this holds its operation. */
    private static final int COLUMN = -1;

    private static final int WEIGHT = -2;

    private final LaneGraph graph;
    private final int[] nodes = new int[5 * BUDGET];
    private final int[] kinds = new int[nodes.length];
    private final int[] arguments = new int[3 * nodes.length];
    private final long[] roles = new long[nodes.length];

    /** For a result: how many of its uses lie outside this loop. */
    private final int[] usesLeft = new int[nodes.length];

    private int size;
    private int accesses;
    private int operations;

    LoopBody(LaneGraph graph) {
        this.graph = graph;
    }

    /** Makes this the body of some nodes, in an order that works. Tells whether HotSpot would vectorise it. */
    boolean take(int[] members, int count) {
        size = 0;
        accesses = 0;
        operations = count;
        for (int k = 0; k < count; k++) {
            if (graph.isScalar(members[k]) != graph.isScalar(members[0]) || !add(members[k])) {
                return false;
            }
        }
        return ACCESS * accesses + operations <= BUDGET;
    }

    /** Returns the arithmetic intensity: the operations for each access. Entering a loop costs about as much as one. */
    double intensity() {
        return operations / (accesses + 1.0);
    }

    private boolean add(int node) {
        int[] operands = graph.operands[node];
        Op op = graph.ops[node];
        if (op != Op.ADD && op != Op.MULTIPLY && op != Op.MULTIPLY_ADD) {
            return append(node, op, operands);
        }
        // One order for operands that commute lets more loops share their code.
        boolean swap = rank(operands[0]) < rank(operands[1]);
        int a = operands[swap ? 1 : 0];
        int b = operands[swap ? 0 : 1];
        // HotSpot may swap the operands of a sum or a product in one lane alone, which matters if they are alike.
        boolean alike = a != b && rank(a) == rank(b) && rank(a) >= 0;
        if (op != Op.MULTIPLY_ADD && (!MultiplyAdd.FUSED || (!alike && isFree(a, op, 0) && isFree(b, op, 0)))) {
            return append(node, op, new int[] {a, b});
        }
        int factor = op == Op.ADD ? ONE : b;
        int rest = op == Op.ADD ? b : op == Op.MULTIPLY ? MINUS_ZERO : operands[2];
        boolean straight = isFree(a, Op.MULTIPLY_ADD, 0) && isFree(factor, Op.MULTIPLY_ADD, 1);
        return append(node, Op.MULTIPLY_ADD, straight ? new int[] {a, factor, rest} : new int[] {factor, a, rest});
    }

    /** Returns what a node is to this loop. */
    private int rank(int node) {
        int value = find(node, 0);
        return value >= 0 ? kinds[value] : node >= 0 && graph.varies[node] ? COLUMN : WEIGHT;
    }

    @SuppressWarnings("EnumOrdinal") // never stored
    private boolean append(int node, Op op, int[] operands) {
        int[] values = {-1, -1, -1};
        for (int position = 0; position < operands.length; position++) {
            boolean twice = position == 1 && operands[0] == operands[1];
            values[position] = twice ? values[0] : use(operands[position], role(op, position));
            if (values[position] < 0) {
                return false;
            }
            int value = values[position];
            roles[value] |= role(op, position);
            if (kinds[value] >= 0 && --usesLeft[value] == 0) {
                accesses--;
            }
        }
        System.arraycopy(values, 0, arguments, 3 * size, 3);
        usesLeft[size] = graph.uses[node];
        newValue(node, op.ordinal());
        return true;
    }

    @SuppressWarnings("EnumOrdinal") // never stored
    private static long role(Op op, int position) {
        return 1L << (3 * op.ordinal() + (op == Op.ADD || op == Op.MULTIPLY ? 0 : position));
    }

    private boolean isFree(int node, Op op, int position) {
        int value = find(node, role(op, position));
        return value >= 0 || find(node, 0) < 0;
    }

    /** Returns a node's value that does not have a role yet, or -1. */
    private int find(int node, long role) {
        for (int value = 0; value < size; value++) {
            if (nodes[value] == node && kinds[value] != WEIGHT && (roles[value] & role) == 0) {
                return value;
            }
        }
        return -1;
    }

    /** Returns a node's value for a role, or -1 if it is a result of this loop that has the role already. */
    private int use(int node, long role) {
        int value = find(node, role);
        if (value >= 0) {
            return value;
        }
        int kind = rank(node);
        return kind >= 0 ? -1 : newValue(node, kind);
    }

    private int newValue(int node, int kind) {
        nodes[size] = node;
        kinds[size] = kind;
        roles[size] = 0;
        accesses += kind == WEIGHT ? 0 : 1;
        return size++;
    }

    int size() {
        return size;
    }

    int node(int value) {
        return nodes[value];
    }

    boolean isColumn(int value) {
        return kinds[value] == COLUMN;
    }

    boolean isWeight(int value) {
        return kinds[value] == WEIGHT;
    }

    boolean isResult(int value) {
        return kinds[value] >= 0;
    }

    /** Tells whether a value is a result that is needed after this loop. */
    boolean isStored(int value) {
        return isResult(value) && usesLeft[value] > 0;
    }

    Op op(int result) {
        return OPS[kinds[result]];
    }

    /** Returns the value at a position among a result's operands, or -1. */
    int argument(int result, int position) {
        return arguments[3 * result + position];
    }

    /** Returns a text that is equal for bodies that can share their code. */
    String shape() {
        StringBuilder shape = new StringBuilder();
        for (int value = 0; value < size; value++) {
            shape.append(kinds[value]).append(isStored(value) ? '!' : ' ');
            for (int position = 0; isResult(value) && position < 3; position++) {
                shape.append(argument(value, position)).append(',');
            }
        }
        return shape.toString();
    }
}
