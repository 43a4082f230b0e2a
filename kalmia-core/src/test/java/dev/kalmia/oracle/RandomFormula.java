package dev.kalmia.oracle;

import static dev.kalmia.oracle.Precise.DIGITS;
import static dev.kalmia.oracle.Precise.TWO;
import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A formula's text, and its value in 50 digits by code of its own. Every one is defined for all arguments. */
public record RandomFormula(String text, Function<BigDecimal[], BigDecimal> value) {
    /** The kinds of operation, among which is every function of the language. */
    public static final int KINDS = 26;

    /** Returns the points of the table that formulas call line. */
    public static double[][] table() {
        return new double[][] {{-1, 0.5}, {0.25, -0.5}, {1, 1}};
    }

    public static RandomFormula name(List<String> names, int index) {
        return new RandomFormula(names.get(index), at -> at[index]);
    }

    public static RandomFormula number(double value) {
        return new RandomFormula("(" + value + ")", at -> new BigDecimal(value));
    }

    public static RandomFormula of(Random random, List<String> names, int depth) {
        return depth == 0 ? leaf(random, names) : of(random, names, depth, random.nextInt(KINDS));
    }

    private static RandomFormula leaf(Random random, List<String> names) {
        return name(names, random.nextInt(names.size())).plus(number((random.nextInt(199) - 99.5) / 128));
    }

    public static RandomFormula of(Random random, List<String> names, int depth, int kind) {
        RandomFormula a = of(random, names, depth - 1);
        RandomFormula b = of(random, names, depth - 1);
        RandomFormula small = a.map("sin(%s)", Precise::sin).times(number(0.75));
        RandomFormula positive = b.map("(%s^2 + 0.5)", x -> x.pow(2).add(new BigDecimal("0.5")));
        return switch (kind) {
            case 0 -> a.plus(b);
            case 1 -> a.join("(%s - %s)", b, BigDecimal::subtract);
            case 2 -> a.times(b);
            case 3 -> a.join("(%s / %s)", positive, (x, y) -> x.divide(y, DIGITS));
            case 4 -> a.map("sin(%s)", Precise::sin);
            case 5 -> a.map("cos(%s)", Precise::cos);
            case 6 -> small.map("tan(%s)", x -> Precise.sin(x).divide(Precise.cos(x), DIGITS));
            case 7 ->
                small.map(
                        "asin(%s)", x -> Precise.atan2(x, ONE.subtract(x.pow(2)).sqrt(DIGITS)));
            case 8 ->
                small.map("acos(%s)", x -> Precise.atan2(ONE.subtract(x.pow(2)).sqrt(DIGITS), x));
            case 9 -> a.map("atan(%s)", Precise::atan);
            case 10 -> positive.join("atan2(%s, %s)", a, Precise::atan2);
            case 11 ->
                small.map(
                        "sinh(%s)",
                        x -> Precise.exp(x).subtract(Precise.exp(x.negate())).divide(TWO));
            case 12 ->
                small.map(
                        "cosh(%s)",
                        x -> Precise.exp(x).add(Precise.exp(x.negate())).divide(TWO));
            case 13 ->
                small.map(
                        "tanh(%s)",
                        x -> ONE.subtract(TWO.divide(Precise.exp(x.add(x)).add(ONE), DIGITS)));
            case 14 -> small.map("exp(%s)", Precise::exp);
            case 15 -> positive.map("log(%s)", Precise::log);
            case 16 -> positive.map("sqrt(%s)", x -> x.sqrt(DIGITS));
            case 17 ->
                a.join("hypot(%s, %s)", b, (x, y) -> x.pow(2).add(y.pow(2)).sqrt(DIGITS));
            case 18 -> a.map("abs(%s)", BigDecimal::abs);
            case 19 -> a.join("min(%s, %s)", b, BigDecimal::min);
            case 20 -> a.join("max(%s, %s)", b, BigDecimal::max);
            case 21 -> a.map("sinc(%s)", x -> Precise.sin(x).divide(x, DIGITS));
            case 22 -> positive.join("(%s^%s)", small, (x, y) -> Precise.exp(y.multiply(Precise.log(x), DIGITS)));
            case 23 ->
                positive.map("(-%s^-3)", x -> ONE.divide(x.pow(3), DIGITS).negate());
            case 24 -> a.map("line(%s)", RandomFormula::line);
            default ->
                a.join("if(%1$s >= 0.1, sqrt(%1$s), %2$s)", b, (x, y) -> x.doubleValue() >= 0.1 ? x.sqrt(DIGITS) : y);
        };
    }

    private static BigDecimal line(BigDecimal x) {
        BigDecimal slope = new BigDecimal(x.doubleValue() < 0.25 ? "-0.8" : "2");
        return x.subtract(new BigDecimal("0.25")).multiply(slope).subtract(new BigDecimal("0.5"));
    }

    public RandomFormula plus(RandomFormula other) {
        return join("(%s + %s)", other, BigDecimal::add);
    }

    public RandomFormula times(RandomFormula other) {
        return join("(%s * %s)", other, BigDecimal::multiply);
    }

    public RandomFormula map(String form, UnaryOperator<BigDecimal> function) {
        return new RandomFormula(
                form.formatted(text), at -> function.apply(value.apply(at)).round(DIGITS));
    }

    private RandomFormula join(
            String form, RandomFormula other, BiFunction<BigDecimal, BigDecimal, BigDecimal> function) {
        return new RandomFormula(
                form.formatted(text, other.text),
                at -> function.apply(value.apply(at), other.value.apply(at)).round(DIGITS));
    }

    /** Returns a slope by central differences, which are right to about 30 digits. */
    public BigDecimal slope(BigDecimal[] at, int variable) {
        BigDecimal step = new BigDecimal("1e-16");
        BigDecimal[] above = at.clone();
        BigDecimal[] below = at.clone();
        above[variable] = at[variable].add(step);
        below[variable] = at[variable].subtract(step);
        return value.apply(above).subtract(value.apply(below)).divide(step.add(step), DIGITS);
    }
}
