package dev.kalmia.internal.formula;

import java.util.LinkedHashMap;
import java.util.Map;

/** All that a formula can call. Users name those up to {@link #SINC}; the rest serve operators and slopes. */
public enum Builtin {
    SIN(Elementary.class, "sin", 1),
    COS(Elementary.class, "cos", 1),
    TAN(Math.class, "tan", 1),
    ASIN(Math.class, "asin", 1),
    ACOS(Math.class, "acos", 1),
    ATAN(Elementary.class, "atan", 1),
    ATAN2(Elementary.class, "atan2", 2),
    SINH(Math.class, "sinh", 1),
    COSH(Math.class, "cosh", 1),
    TANH(Math.class, "tanh", 1),
    EXP(Math.class, "exp", 1),
    LOG(Math.class, "log", 1),
    SQRT(Math.class, "sqrt", 1),
    HYPOT(Elementary.class, "hypot", 2),
    ABS(Math.class, "abs", 1),
    MIN(Math.class, "min", 2),
    MAX(Math.class, "max", 2),
    SINC(Elementary.class, "sinc", 1),
    POW(Math.class, "pow", 2),
    SIGNUM(Math.class, "signum", 1),
    SINC_SLOPE(Elementary.class, "sincSlope", 1),
    WRAP(Elementary.class, "wrap", 2),
    LESS(Elementary.class, "less", 2),
    EQUAL(Elementary.class, "equal", 2),
    WEIGH(Elementary.class, "weigh", 2);

    /** The class of the static method that works it out. */
    public final Class<?> owner;

    public final String method;
    public final int arity;

    Builtin(Class<?> owner, String method, int arity) {
        this.owner = owner;
        this.method = method;
        this.arity = arity;
    }

    /** Returns the functions that users can name. */
    static Map<String, Builtin> named() {
        Map<String, Builtin> named = new LinkedHashMap<>();
        for (Builtin function : values()) {
            if (function.compareTo(SINC) <= 0) {
                named.put(function.method, function);
            }
        }
        return named;
    }

    /** A function of one argument ignores the second. */
    public double apply(double a, double b) {
        return switch (this) {
            case SIN -> Elementary.sin(a);
            case COS -> Elementary.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Elementary.atan(a);
            case ATAN2 -> Elementary.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SQRT -> Math.sqrt(a);
            case HYPOT -> Elementary.hypot(a, b);
            case ABS -> Math.abs(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SINC -> Elementary.sinc(a);
            case POW -> Math.pow(a, b);
            case SIGNUM -> Math.signum(a);
            case SINC_SLOPE -> Elementary.sincSlope(a);
            case WRAP -> Elementary.wrap(a, b);
            case LESS -> Elementary.less(a, b);
            case EQUAL -> Elementary.equal(a, b);
            case WEIGH -> Elementary.weigh(a, b);
        };
    }
}
