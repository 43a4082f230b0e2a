package dev.kalmia.internal.nonlinear;

import static dev.kalmia.internal.codegen.Program.ONE;
import static dev.kalmia.internal.codegen.Program.ZERO;
import static dev.kalmia.internal.codegen.Program.negate;

import dev.kalmia.internal.codegen.Program;
import dev.kalmia.internal.formula.Builtin;
import dev.kalmia.internal.formula.Term;
import dev.kalmia.internal.formula.Terms;
import java.util.Arrays;
import java.util.Objects;

/**
 * Writes terms into a program at one point, each with its exact slopes by the chain rule. The program folds the slopes
 * that are 0 or 1, and drops what nothing uses. Where a function has a corner, the slope there is the mean of its sides.
 *
 * <p>Forward-mode differentiation: Griewank and Walther (2008), chapter 3.
 */
final class Differentiation {
    /** The array that holds a model's constants. */
    static final int CONSTANTS = 2;

    private static final int LONGEST_PRODUCT = 16;

    private final Program p;
    private final Terms terms;
    private final int[] point;
    private final int[] columns;
    private final int[] values;
    private final int[][] slopes;
    private final int[] flat;

    /**
     * Takes the variables and the columns as values of the program.
     *
     * @param width by how many of the variables to differentiate
     */
    Differentiation(Program p, Terms terms, int[] roots, int[] point, int[] columns, int width) {
        this.p = p;
        this.terms = terms;
        this.point = point;
        this.columns = columns;
        values = new int[terms.size()];
        slopes = new int[terms.size()][];
        flat = new int[width];
        for (int t : terms.reachedFrom(roots)) {
            values[t] = valueOf(terms.get(t));
            slopes[t] = width == 0 ? flat : slopesOf(terms.get(t), values[t]);
        }
    }

    int value(int term) {
        return values[term];
    }

    int[] slopes(int term) {
        return slopes[term];
    }

    private int operand(Term term, int index) {
        return index < term.operands.length ? values[term.operands[index]] : ZERO;
    }

    private int valueOf(Term term) {
        int a = operand(term, 0);
        int b = operand(term, 1);
        return switch (term.kind) {
            case NUMBER -> p.number(term.number);
            case CONSTANT -> p.load(CONSTANTS, term.index);
            case VARIABLE -> point[term.index];
            case INPUT -> columns[term.index];
            case INTERVAL -> columns[columns.length - 1];
            case OBSERVED -> throw new IllegalArgumentException("only the prior reads an observed value");
            case ADD -> p.add(a, b);
            case SUBTRACT -> p.subtract(a, b);
            case MULTIPLY -> p.multiply(a, b);
            case DIVIDE -> p.divide(a, b);
            case TABLE -> p.lookUp(CONSTANTS, term.index, a, false);
            case IF -> p.add(p.call(Builtin.WEIGH, a, b), weigh(p.subtract(ONE, a), operand(term, 2)));
            case CALL -> {
                Builtin function = Objects.requireNonNull(term.function);
                if (function == Builtin.POW && isSmallPower(term)) {
                    yield power(a, (int) terms.get(term.operands[1]).number);
                }
                yield function.arity == 1 ? p.call(function, a) : p.call(function, a, b);
            }
        };
    }

    private boolean isSmallPower(Term power) {
        Term exponent = terms.get(power.operands[1]);
        return exponent.kind == Term.Kind.NUMBER
                && exponent.number == Math.rint(exponent.number)
                && Math.abs(exponent.number) <= LONGEST_PRODUCT;
    }

    private int power(int base, int exponent) {
        if (exponent <= 0) {
            return exponent == 0 ? ONE : p.divide(ONE, power(base, -exponent));
        }
        int half = power(base, exponent / 2);
        return p.multiply(p.multiply(half, half), exponent % 2 == 0 ? ONE : base);
    }

    /** A product in which a weight of 0 silences even a NaN. */
    private int weigh(int weight, int value) {
        return weight / 2 <= 1 || value == ZERO ? p.multiply(weight, value) : p.call(Builtin.WEIGH, weight, value);
    }

    private int[] slopesOf(Term term, int value) {
        if (term.kind == Term.Kind.VARIABLE && term.index < flat.length) {
            int[] unit = flat.clone();
            unit[term.index] = ONE;
            return unit;
        }
        int[] sum = flat;
        for (int side = 0; side < term.operands.length; side++) {
            int[] inner = slopes[term.operands[side]];
            int outer = Arrays.equals(inner, flat) ? ZERO : partial(term, side, value);
            sum = outer == ZERO ? sum : sum.clone();
            for (int v = 0; outer != ZERO && v < sum.length; v++) {
                sum[v] = p.add(sum[v], chain(term, outer, inner[v]));
            }
        }
        return sum;
    }

    private int chain(Term term, int outer, int inner) {
        if (term.kind == Term.Kind.IF || term.function == Builtin.MIN || term.function == Builtin.MAX) {
            return weigh(outer, inner); // the side that is not taken does no harm
        }
        // A root is infinitely steep at 0, yet sqrt(x² + y²) has the slope of hypot there.
        boolean isRoot = term.function == Builtin.SQRT || (term.function == Builtin.POW && !isSmallPower(term));
        return isRoot ? weigh(inner, outer) : p.multiply(outer, inner);
    }

    /** Returns a term's slope by one of its operands. */
    private int partial(Term term, int side, int value) {
        int a = operand(term, 0);
        int b = operand(term, 1);
        return switch (term.kind) {
            case ADD -> ONE;
            case SUBTRACT -> side == 0 ? ONE : negate(ONE);
            case MULTIPLY -> side == 0 ? b : a;
            case DIVIDE -> p.multiply(side == 0 ? ONE : negate(value), inverse(b));
            case TABLE -> p.lookUp(CONSTANTS, term.index, a, true);
            case IF -> side == 0 ? ZERO : side == 1 ? a : p.subtract(ONE, a);
            default -> partialOfCall(term, side, a, b, value);
        };
    }

    private int partialOfCall(Term term, int side, int a, int b, int value) {
        Builtin function = Objects.requireNonNull(term.function);
        return switch (function) {
            case SIN -> p.call(Builtin.COS, a);
            case COS -> negate(p.call(Builtin.SIN, a));
            case TAN -> p.add(ONE, square(value));
            case ASIN, ACOS -> {
                int slope = inverse(p.call(Builtin.SQRT, p.multiply(p.subtract(ONE, a), p.add(ONE, a))));
                yield function == Builtin.ASIN ? slope : negate(slope);
            }
            case ATAN -> inverse(p.add(ONE, square(a)));
            case ATAN2 -> p.multiply(side == 0 ? b : negate(a), inverse(p.add(square(a), square(b))));
            case SINH -> p.call(Builtin.COSH, a);
            case COSH -> p.call(Builtin.SINH, a);
            case TANH -> square(inverse(p.call(Builtin.COSH, a)));
            case EXP -> value;
            case LOG -> inverse(a);
            case SQRT -> p.divide(p.number(0.5), value);
            case HYPOT -> p.multiply(side == 0 ? a : b, inverse(p.add(value, p.number(Double.MIN_NORMAL))));
            case ABS -> p.call(Builtin.SIGNUM, a);
            case MIN, MAX -> {
                int sign = p.call(Builtin.SIGNUM, p.subtract(a, b));
                yield p.multiply(
                        p.number(0.5), p.add(ONE, (side == 0) == (function == Builtin.MAX) ? sign : negate(sign)));
            }
            case SINC -> p.call(Builtin.SINC_SLOPE, a);
            case POW -> side == 0 ? slopeByBase(term, a, b) : weigh(value, p.call(Builtin.LOG, a));
            default -> ZERO; // a comparison
        };
    }

    private int slopeByBase(Term term, int base, int exponent) {
        return isSmallPower(term)
                ? p.multiply(exponent, power(base, (int) terms.get(term.operands[1]).number - 1))
                : weigh(exponent, p.call(Builtin.POW, base, p.subtract(exponent, ONE)));
    }

    private int square(int value) {
        return p.multiply(value, value);
    }

    private int inverse(int value) {
        return p.divide(ONE, value);
    }
}
