package dev.kalmia.internal.formula;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One operation of a formula. Its operands are earlier terms, by their numbers in {@link Terms}. Immutable. */
public final class Term {
    public enum Kind {
        NUMBER,

        /** A number that a fit may change, at {@link #index} among the constants. */
        CONSTANT,

        /** A state, or after them a noise. */
        VARIABLE,
        INPUT,

        /** An observed value, which only the prior reads. */
        OBSERVED,
        INTERVAL,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        CALL,

        /** The table that starts at {@link #index} among the constants. */
        TABLE,

        /** A comparison, then the two sides. */
        IF
    }

    public final Kind kind;
    public final int[] operands;
    public final int index;
    public final double number;
    public final @Nullable Builtin function;

    /** The variables and the inputs that it depends on, and the variables in which it is not linear. */
    final BitSet variables = new BitSet(0);

    final BitSet inputs = new BitSet(0);
    final BitSet curved = new BitSet(0);
    boolean readsInterval;
    boolean readsObserved;

    Term(Kind kind, int index, double number, @Nullable Builtin function, int... operands) {
        this.kind = kind;
        this.index = index;
        this.number = number;
        this.function = function;
        this.operands = operands;
    }

    /** Tells whether it is linear in the states and the noises, but for a part that has none of them. */
    public boolean isAffine() {
        return curved.isEmpty();
    }

    public boolean readsVariables() {
        return !variables.isEmpty();
    }

    public boolean reads(int variable) {
        return variables.get(variable);
    }

    /** Tells whether it is the same on every row. */
    public boolean isConstant() {
        return variables.isEmpty() && inputs.isEmpty() && !readsInterval && !readsObserved;
    }
}
