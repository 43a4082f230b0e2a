package dev.kalmia.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * All of a model's formulas as one list, each term after its operands. A {@code let} name is one term however often
 * it is used, so a chain of them cannot multiply, and nothing that walks the list needs recursion.
 */
public final class Terms {
    public static final int ZERO = 0;
    public static final int ONE = 1;

    private final List<Term> list = new ArrayList<>();
    private long expandedSize;

    Terms() {
        list.add(new Term(Term.Kind.NUMBER, 0, 0, null));
        list.add(new Term(Term.Kind.NUMBER, 0, 1, null));
    }

    public int size() {
        return list.size();
    }

    public Term get(int number) {
        return list.get(number);
    }

    /** Counts each term once, and once more for each slope that it has. */
    public long expandedSize() {
        return expandedSize;
    }

    int number(double value) {
        return value == 0 ? ZERO : value == 1 ? ONE : add(new Term(Term.Kind.NUMBER, 0, value, null));
    }

    int leaf(Term.Kind kind, int index) {
        Term term = new Term(kind, index, 0, null);
        term.variables.set(index, kind == Term.Kind.VARIABLE);
        term.inputs.set(index, kind == Term.Kind.INPUT);
        term.readsInterval = kind == Term.Kind.INTERVAL;
        term.readsObserved = kind == Term.Kind.OBSERVED;
        return add(term);
    }

    int apply(Term.Kind kind, int... operands) {
        return add(new Term(kind, 0, 0, null, operands));
    }

    int call(Builtin function, int... operands) {
        return add(new Term(Term.Kind.CALL, 0, 0, function, operands));
    }

    int table(int start, int operand) {
        return add(new Term(Term.Kind.TABLE, start, 0, null, operand));
    }

    private int add(Term term) {
        for (int number : term.operands) {
            Term operand = get(number);
            term.variables.or(operand.variables);
            term.inputs.or(operand.inputs);
            term.curved.or(operand.curved);
            term.readsInterval |= operand.readsInterval;
            term.readsObserved |= operand.readsObserved;
        }
        boolean bends = switch (term.kind) {
            case MULTIPLY -> varies(term, 0) && varies(term, 1);
            case DIVIDE -> varies(term, 1);
            case IF -> varies(term, 0);
            case CALL, TABLE -> true;
            default -> false;
        };
        if (bends) {
            term.curved.or(term.variables);
        }
        expandedSize += 1 + term.variables.cardinality();
        list.add(term);
        return list.size() - 1;
    }

    private boolean varies(Term term, int operand) {
        return !get(term.operands[operand]).variables.isEmpty();
    }

    /** Returns the terms that some roots need, in order. */
    public int[] reachedFrom(int... roots) {
        BitSet reached = new BitSet();
        for (int root : roots) {
            reached.set(root);
        }
        for (int t = reached.length() - 1; t >= 0; t = reached.previousSetBit(t - 1)) {
            for (int operand : get(t).operands) {
                reached.set(operand);
            }
        }
        int[] order = new int[reached.cardinality()];
        for (int k = 0, t = -1; k < order.length; k++) {
            t = reached.nextSetBit(t + 1);
            order[k] = t;
        }
        return order;
    }

    /**
     * Works out some terms one by one, for what is needed once: a constant, or the prior. They read no variable.
     *
     * @param columns the inputs, then the interval
     */
    public void evaluate(int[] order, double[] constants, double[] columns, double[] observed, double[] values) {
        for (int t : order) {
            Term term = get(t);
            double a = term.operands.length > 0 ? values[term.operands[0]] : 0;
            double b = term.operands.length > 1 ? values[term.operands[1]] : 0;
            values[t] = switch (term.kind) {
                case NUMBER -> term.number;
                case CONSTANT -> constants[term.index];
                case VARIABLE -> Double.NaN;
                case INPUT -> columns[term.index];
                case OBSERVED -> observed[term.index];
                case INTERVAL -> columns[columns.length - 1];
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case MULTIPLY -> a * b;
                case DIVIDE -> a / b;
                case CALL -> Objects.requireNonNull(term.function).apply(a, b);
                case TABLE -> Elementary.lookUp(constants, term.index, a);
                case IF -> Elementary.weigh(a, b) + Elementary.weigh(1 - a, values[term.operands[2]]);
            };
        }
    }

    /** Writes all that compiled code depends on. */
    void describe(StringBuilder key) {
        for (Term term : list) {
            key.append(term.function == null ? term.kind.name() : term.function.method);
            key.append(term.kind == Term.Kind.NUMBER ? Double.doubleToLongBits(term.number) : term.index);
            for (int operand : term.operands) {
                key.append(' ').append(operand);
            }
        }
    }
}
