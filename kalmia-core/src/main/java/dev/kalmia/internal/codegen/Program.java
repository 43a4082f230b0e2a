package dev.kalmia.internal.codegen;

import dev.kalmia.internal.formula.Builtin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Straight-line arithmetic over a few arrays. A value is an int: a node's number, and its sign in the lowest bit.
 * Zeros, ones and signs fold away as the program is written, and nothing is computed twice. A program must not store to
 * a place that it also loads.
 */
public final class Program {
    public static final int ZERO = 0;
    public static final int ONE = 2;

    private static final int CHAIN = 4;

    enum Op {
        CONSTANT,
        LOAD,
        ADD,
        SUBTRACT,
        MULTIPLY,
        /** a b + c in one rounding. No node has it: it is what a sum and its product become. */
        MULTIPLY_ADD,
        DIVIDE,
        NEGATE,
        ABS,
        /** 0 for NaN, and 1 otherwise. */
        PRESENCE,
        /** 0 for NaN, and the value otherwise. */
        OR_ZERO,
        /** A {@link Builtin} of one or two values. */
        CALL,

        /** A value of the table at a place in an array, or its slope. */
        LOOK_UP,
        LOOK_UP_SLOPE,
        STORE,
        /** Fails the program unless the left is less than the right. */
        REQUIRE_LESS
    }

    /** An operation on up to two earlier nodes; -1 stands for none. */
    static final class Node {
        final Op op;
        final int left;
        final int right;
        int array;
        int index;
        double constant;

        @Nullable
        Builtin function;

        Node(Op op, int left, int right) {
            this.op = op;
            this.left = left;
            this.right = right;
        }

        boolean isLeaf() {
            return left < 0;
        }

        boolean isEffect() {
            return op == Op.STORE || op == Op.REQUIRE_LESS;
        }
    }

    final List<Node> nodes = new ArrayList<>();
    private final Map<Long, Integer> known = new HashMap<>();
    private final Map<String, Integer> calls = new HashMap<>();
    private final Map<Double, Integer> numbers = new HashMap<>();

    public Program() {
        constant(0);
        constant(1);
    }

    private int append(Node node) {
        nodes.add(node);
        return 2 * (nodes.size() - 1);
    }

    @SuppressWarnings("EnumOrdinal") // only a key within this object
    private int shared(Node node, int first, int second) {
        // The odd factor spreads the keys, and keeps them distinct.
        Long key = ((long) node.op.ordinal() << 56 | (long) first << 28 | (second + 1)) * 0x9E3779B97F4A7C15L;
        Integer value = known.get(key);
        if (value == null) {
            value = append(node);
            known.put(key, value);
        }
        return value;
    }

    private int apply(Op op, int left, int right) {
        return shared(new Node(op, left, right), left, right);
    }

    public int constant(double value) {
        Node node = new Node(Op.CONSTANT, -1, -1);
        node.constant = value;
        return append(node);
    }

    /** Returns a constant that folds if it is 0 or ±1, and is otherwise shared with its equals. */
    public int number(double value) {
        double size = Math.abs(value);
        Integer found = size == 0 ? Integer.valueOf(ZERO) : size == 1 ? Integer.valueOf(ONE) : numbers.get(size);
        if (found == null) {
            found = constant(size);
            numbers.put(size, found);
        }
        return value < 0 ? negate(found) : found;
    }

    public int call(Builtin function, int a) {
        return call(function, new Node(Op.CALL, signed(a), -1));
    }

    public int call(Builtin function, int a, int b) {
        return call(function, new Node(Op.CALL, signed(a), signed(b)));
    }

    private int call(Builtin function, Node node) {
        node.function = function;
        return sharedCall(function.method, node);
    }

    /** Reads a table, laid out as {@link Elementary#lookUp} says, or its slope. */
    public int lookUp(int array, int index, int x, boolean slope) {
        Node node = new Node(slope ? Op.LOOK_UP_SLOPE : Op.LOOK_UP, signed(x), -1);
        node.array = array;
        node.index = index;
        return sharedCall(node.op.name(), node);
    }

    private int sharedCall(String name, Node node) {
        String key = name.concat(Arrays.toString(new int[] {node.left, node.right, node.array, node.index}));
        Integer value = calls.get(key);
        if (value == null) {
            value = append(node);
            calls.put(key, value);
        }
        return value;
    }

    public int size() {
        return nodes.size();
    }

    public int load(int array, int index) {
        Node node = new Node(Op.LOAD, -1, -1);
        node.array = array;
        node.index = index;
        return shared(node, array, index);
    }

    public static int negate(int value) {
        return value == ZERO ? ZERO : value ^ 1;
    }

    /** Returns the node that holds a value with its sign applied. */
    private int signed(int value) {
        return (value & 1) == 0 ? value / 2 : apply(Op.NEGATE, value / 2, -1) / 2;
    }

    /** Returns −value as a number of its own, so that subtracting many multiples of it takes only fused sums. */
    public int opposite(int value) {
        return 2 * signed(negate(value));
    }

    public int add(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return a + b;
        }
        if ((a & 1) == (b & 1)) {
            return apply(Op.ADD, Math.min(a, b) / 2, Math.max(a, b) / 2) | (a & 1);
        }
        return (a & 1) == 0 ? apply(Op.SUBTRACT, a / 2, b / 2) : apply(Op.SUBTRACT, b / 2, a / 2);
    }

    public int subtract(int a, int b) {
        return add(a, negate(b));
    }

    public int multiply(int a, int b) {
        int sign = (a ^ b) & 1;
        int low = Math.min(a, b) / 2;
        int high = Math.max(a, b) / 2;
        if (low == 0) {
            return ZERO;
        }
        return (low == 1 ? 2 * high : apply(Op.MULTIPLY, low, high)) | sign;
    }

    public int divide(int a, int b) {
        return apply(Op.DIVIDE, a / 2, b / 2) | ((a ^ b) & 1);
    }

    public int abs(int a) {
        return a == ZERO ? ZERO : apply(Op.ABS, a / 2, -1);
    }

    /** Returns 0 for NaN, and 1 otherwise. */
    public int presence(int a) {
        return apply(Op.PRESENCE, a / 2, -1);
    }

    /** Returns 0 for NaN, and the value otherwise. */
    public int orZero(int a) {
        return apply(Op.OR_ZERO, signed(a), -1);
    }

    public int dot(int[] a, int[] b) {
        return dot(a, b, ZERO);
    }

    /** Returns start + a · b. */
    public int dot(int[] a, int[] b, int start) {
        int[] terms = new int[a.length + 1];
        terms[0] = start;
        int count = start == ZERO ? 0 : 1;
        for (int k = 0; k < a.length; k++) {
            terms[count] = multiply(a[k], b[k]);
            count += terms[count] == ZERO ? 0 : 1;
        }
        return sum(terms, 0, count);
    }

    /** A short sum is a chain, in which each product fuses. A long one is halved, so that the processor need not wait. */
    private int sum(int[] terms, int from, int to) {
        if (to - from > CHAIN) {
            int middle = (from + to) / 2;
            return add(sum(terms, from, middle), sum(terms, middle, to));
        }
        int total = ZERO;
        for (int pass = 0; pass < 2; pass++) {
            for (int k = from; k < to; k++) {
                boolean isProduct = nodes.get(terms[k] / 2).op == Op.MULTIPLY;
                total = isProduct == (pass == 1) ? add(total, terms[k]) : total;
            }
        }
        return total;
    }

    public void store(int array, int index, int value) {
        Node node = new Node(Op.STORE, signed(value), -1);
        node.array = array;
        node.index = index;
        append(node);
    }

    public void requireLess(int a, int b) {
        append(new Node(Op.REQUIRE_LESS, signed(a), signed(b)));
    }

    /** Returns a program with the same values under the same numbers, which stores and requires nothing. */
    Program withoutEffects() {
        Program copy = new Program();
        for (Node node : nodes.subList(copy.nodes.size(), nodes.size())) {
            copy.append(node.isEffect() ? nodes.get(0) : node);
        }
        return copy;
    }
}
