package dev.kalmia.internal.formula;

import dev.kalmia.model.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Reads one formula into terms, by recursive descent.
 *
 * <pre>
 * sum     = product { (+ | -) product }
 * product = signed { (* | /) signed }
 * signed  = (+ | -) signed | atom [ ^ signed ]
 * atom    = number | name | $column | ${column} | ( sum ) | name ( sum {, sum} ) | if ( sum &lt; sum , sum , sum )
 * </pre>
 */
public final class FormulaParser {
    public static final int MAX_LENGTH = 10_000;
    public static final int MAX_DEPTH = 100;

    /** The limit on {@link Terms#expandedSize}. */
    public static final int MAX_SIZE = 100_000;

    private static final Map<String, Builtin> FUNCTIONS = Builtin.named();

    /** What names stand for. Each method returns a term, or −1 for a name that it does not know. */
    interface Names {
        int value(String name);

        int column(String name);

        int table(String name, int argument);

        Collection<String> values();

        Collection<String> tables();
    }

    private final Formula formula;
    private final String text;
    private final Terms terms;
    private final Names names;
    private int at;
    private int depth;

    private FormulaParser(Formula formula, Terms terms, Names names) {
        this.formula = formula;
        this.terms = terms;
        this.names = names;
        text = formula.text().replace('\u2212', '-');
    }

    static int parse(Formula formula, Terms terms, Names names) {
        if (formula.text().length() > MAX_LENGTH) {
            throw formula.mistake(
                    MAX_LENGTH, "a formula may have " + MAX_LENGTH + " characters; name its parts under let");
        }
        FormulaParser parser = new FormulaParser(formula, terms, names);
        int root = parser.sum();
        if (parser.peek() != 0 || parser.at < parser.text.length()) {
            throw parser.unexpected();
        }
        return root;
    }

    /** Tells whether a text can stand in a formula as a name. */
    public static boolean isName(String text) {
        return !text.isEmpty() && !Character.isDigit(text.charAt(0)) && endOfWord(text, 0) == text.length();
    }

    /** Tells whether a text is a $ and one word, and so a column however it is read. */
    public static boolean isPlainColumn(String text) {
        return text.length() > 1 && text.charAt(0) == '$' && endOfWord(text, 1) == text.length();
    }

    static boolean isFunction(String name) {
        return FUNCTIONS.containsKey(name) || name.equals("if");
    }

    static int endOfWord(String text, int start) {
        int end = start;
        while (end < text.length() && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
            end++;
        }
        return end;
    }

    /** Returns the next character that is not blank, or 0 at the end. */
    private char peek() {
        while (at < text.length() && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '\u00A0')) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : 0;
    }

    private boolean take(String symbol) {
        peek();
        boolean found = text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private int sum() {
        int sum = product();
        for (char sign = peek(); sign == '+' || sign == '-'; sign = peek()) {
            at++;
            sum = terms.apply(sign == '+' ? Term.Kind.ADD : Term.Kind.SUBTRACT, sum, product());
        }
        return sum;
    }

    private int product() {
        int product = signed();
        for (char sign = peek(); sign == '*' || sign == '/'; sign = peek()) {
            if (text.startsWith("**", at)) {
                throw formula.mistake(at, "write a power with ^, as in x^2");
            }
            at++;
            product = terms.apply(sign == '*' ? Term.Kind.MULTIPLY : Term.Kind.DIVIDE, product, signed());
        }
        return product;
    }

    private int signed() {
        if (++depth > MAX_DEPTH) {
            throw formula.mistake(at, "a formula may be nested " + MAX_DEPTH + " deep; name its parts under let");
        }
        if (terms.expandedSize() > MAX_SIZE) {
            throw formula.mistake(
                    at,
                    "with their slopes, the formulas expand to more than " + MAX_SIZE + " operations, which is the"
                            + " limit; name repeated parts under let, or split the model");
        }
        int value;
        if (take("-")) {
            int operand = signed();
            value = terms.get(operand).kind == Term.Kind.NUMBER
                    ? terms.number(-terms.get(operand).number)
                    : terms.apply(Term.Kind.SUBTRACT, Terms.ZERO, operand);
        } else if (take("+")) {
            value = signed();
        } else {
            value = atom();
            value = take("^") ? terms.call(Builtin.POW, value, signed()) : value;
        }
        depth--;
        return value;
    }

    private int atom() {
        char first = peek();
        int start = at;
        if (take("(")) {
            int inner = sum();
            close(start);
            return inner;
        }
        if (first == '$') {
            return column();
        }
        if (isDigit(at) || (first == '.' && isDigit(at + 1))) {
            return number();
        }
        at = endOfWord(text, start);
        if (at == start) {
            throw formula.mistake(
                    at,
                    "a number, a name or ( must come here, "
                            + (at == text.length() ? "but the formula ends" : "not '" + first + "'"));
        }
        String name = text.substring(start, at);
        return peek() == '(' ? call(name, start) : value(name, start);
    }

    private boolean isDigit(int place) {
        return place < text.length() && text.charAt(place) >= '0' && text.charAt(place) <= '9';
    }

    private void skipDigits() {
        while (isDigit(at)) {
            at++;
        }
    }

    private int number() {
        int start = at;
        skipDigits();
        at += text.startsWith(".", at) ? 1 : 0;
        skipDigits();
        int exponent = at + (text.startsWith("+", at + 1) || text.startsWith("-", at + 1) ? 2 : 1);
        if (text.regionMatches(true, at, "e", 0, 1) && isDigit(exponent)) {
            at = exponent;
            skipDigits();
        }
        double value = Double.parseDouble(text.substring(start, at));
        if (Double.isInfinite(value)) {
            throw formula.mistake(start, "this number is too large; the largest is about 1.8e308");
        }
        return terms.number(value);
    }

    private int column() {
        int start = at;
        boolean braced = text.startsWith("${", start);
        int end = braced ? text.indexOf('}', start) : endOfWord(text, start + 1);
        String name = end < 0 ? "" : formula.text().substring(start + (braced ? 2 : 1), end);
        if (name.isBlank()) {
            throw formula.mistake(start, "$ needs a column's name, as in $speed or ${wheel speed}");
        }
        at = braced ? end + 1 : end;
        return names.column(name);
    }

    private int value(String name, int start) {
        int term = names.value(name);
        if (term >= 0) {
            return term;
        }
        if (isFunction(name) || names.tables().contains(name)) {
            throw formula.mistake(start, name + " is a function; write " + name + "(...)");
        }
        throw formula.mistake(
                start,
                name + " is not a state, a parameter, a noise or a let name; the nearest is "
                        + Spelling.nearest(name, names.values()) + ", and a column is written $" + name);
    }

    private int call(String name, int start) {
        int open = at++;
        boolean isIf = name.equals("if");
        int[] arguments = {isIf ? comparison() : sum()};
        while (take(",")) {
            arguments = Arrays.copyOf(arguments, arguments.length + 1);
            arguments[arguments.length - 1] = sum();
        }
        close(open);
        Builtin function = FUNCTIONS.get(name);
        if (function == Builtin.MIN || function == Builtin.MAX || function == Builtin.HYPOT) {
            // These three take any number of arguments from two.
            requireCount(name, start, Math.min(2, arguments.length), 2);
            int value = arguments[0];
            for (int k = 1; k < arguments.length; k++) {
                value = terms.call(function, value, arguments[k]);
            }
            return value;
        }
        if (isIf || function != null) {
            requireCount(name, start, arguments.length, function == null ? 3 : function.arity);
            return function == null ? terms.apply(Term.Kind.IF, arguments) : terms.call(function, arguments);
        }
        int term = names.table(name, arguments[0]);
        if (term < 0) {
            throw formula.mistake(start, name + " is not a function or a table; " + cure(name));
        }
        requireCount(name, start, arguments.length, 1);
        return term;
    }

    private String cure(String name) {
        List<String> known = new ArrayList<>(names.tables());
        known.addAll(FUNCTIONS.keySet());
        if (names.values().contains(name)) {
            return "to multiply, write " + name + " * (...)";
        }
        return name.equals("pow")
                ? "write a power with ^, as in x^2"
                : "the nearest is " + (name.equals("ln") ? "log" : Spelling.nearest(name, known));
    }

    private void requireCount(String name, int start, int given, int wanted) {
        if (given != wanted) {
            throw formula.mistake(
                    start, name + " takes " + wanted + (wanted == 1 ? " argument" : " arguments") + ", not " + given);
        }
    }

    private int comparison() {
        int left = sum();
        if (take("<=")) {
            return not(terms.call(Builtin.LESS, sum(), left));
        } else if (take(">=")) {
            return not(terms.call(Builtin.LESS, left, sum()));
        } else if (take("<")) {
            return terms.call(Builtin.LESS, left, sum());
        } else if (take(">")) {
            return terms.call(Builtin.LESS, sum(), left);
        } else if (take("==") || take("=")) {
            return terms.call(Builtin.EQUAL, left, sum());
        } else if (take("!=")) {
            return not(terms.call(Builtin.EQUAL, left, sum()));
        }
        throw formula.mistake(at, "if needs a comparison first, as in if(x < 0, -x, x)");
    }

    private int not(int condition) {
        return terms.apply(Term.Kind.SUBTRACT, Terms.ONE, condition);
    }

    private void close(int open) {
        if (!take(")")) {
            throw at == text.length() ? formula.mistake(open, "this ( is never closed; add its )") : unexpected();
        }
    }

    private ModelException unexpected() {
        char found = peek();
        String problem;
        if (found == ')') {
            problem = "this ) closes nothing; remove it, or add its (";
        } else if ("<>=!".indexOf(found) >= 0) {
            problem = "a comparison can only be the first argument of if, as in if(x < 0, -x, x)";
        } else if (found == ',') {
            problem = "a comma only separates a function's arguments; write decimals with a point";
        } else if (found == '(' || found == '$' || endOfWord(text, at) > at) {
            problem = "an operator is missing here; to multiply, write *";
        } else {
            problem = "'" + found + "' has no meaning in a formula; the operators are + - * / ^";
        }
        return formula.mistake(at, problem);
    }
}
