package dev.kalmia.internal.formula;

import dev.kalmia.model.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** What the names in a model's formulas stand for. It gathers the terms, the constants and the inputs as they are read. */
final class Scope implements FormulaParser.Names {
    final Terms terms = new Terms();
    final List<String> inputs;

    /** Columns that the prior may read from the row's own values. It stays empty until the prior is read. */
    List<String> observed = List.of();

    private final Definition definition;
    private final Map<String, Integer> known = new LinkedHashMap<>();
    private final Map<String, Formula> lets = new LinkedHashMap<>();
    private final Map<String, Integer> tables = new LinkedHashMap<>();
    private final Map<String, String> roles = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private double[] constants = new double[16];
    private int constantCount;

    Scope(Definition definition, List<String> states, List<String> inputs) {
        this.definition = definition;
        this.inputs = new ArrayList<>(inputs);
        for (int i = 0; i < states.size(); i++) {
            declare("states", states.get(i), terms.leaf(Term.Kind.VARIABLE, i));
        }
        int variable = states.size();
        for (String noise : definition.namesUnder(Formula.NOISE)) {
            declare(Formula.NOISE, noise, terms.leaf(Term.Kind.VARIABLE, variable++));
        }
        for (Map.Entry<String, Double> parameter : definition.parameters.entrySet()) {
            declare("parameters", parameter.getKey(), terms.leaf(Term.Kind.CONSTANT, store(parameter.getValue())));
        }
        for (Formula let : definition.under(Formula.LET)) {
            claim(Formula.LET, let.name());
            lets.put(let.name(), let);
        }
        for (Map.Entry<String, double[][]> table : definition.tables.entrySet()) {
            addTable(table.getKey(), table.getValue());
        }
        known.put("dt", terms.leaf(Term.Kind.INTERVAL, 0));
        known.put("pi", terms.number(Math.PI));
    }

    private void declare(String key, String name, int term) {
        claim(key, name);
        known.put(name, term);
    }

    private void claim(String key, String name) {
        String earlier = roles.put(name, key);
        if (earlier != null) {
            throw new ModelException(key, name + " is named under both " + earlier + " and " + key + "; rename one");
        }
        if (name.equals("dt") || name.equals("pi")) {
            throw new ModelException(key, name + " has its own meaning in a formula; give " + key + " another name");
        }
        if (!key.equals("states") && !key.equals("parameters") && !FormulaParser.isName(name)) {
            throw new ModelException(
                    key, "a formula could not name '" + name + "'; use letters, digits and _, with no digit first");
        }
    }

    private void addTable(String name, double[][] points) {
        claim("tables", name);
        if (FormulaParser.isFunction(name)) {
            throw new ModelException("tables", name + " is already a function; give the table another name");
        }
        boolean fits = points.length >= 2;
        for (int k = 0; fits && k < points.length; k++) {
            fits = points[k].length == 2 && Double.isFinite(points[k][0]) && Double.isFinite(points[k][1]);
            if (fits && k > 0 && points[k][0] <= points[k - 1][0]) {
                throw new ModelException(
                        "tables",
                        "point " + (k + 1) + " of the table " + name + " has x = " + points[k][0] + ", after "
                                + points[k - 1][0] + "; list the points with x rising");
            }
        }
        if (!fits) {
            throw new ModelException(
                    "tables",
                    "the table " + name + " needs two or more pairs of finite numbers, as in [[0, 3], [1, 4]]");
        }
        tables.put(name, store(points.length));
        for (int side = 0; side < 2; side++) {
            for (double[] point : points) {
                store(point[side]);
            }
        }
    }

    private int store(double value) {
        if (constantCount == constants.length) {
            constants = Arrays.copyOf(constants, 2 * constantCount);
        }
        constants[constantCount] = value;
        return constantCount++;
    }

    /** Returns an entry of a matrix. Zeros and ones fold, and the rest can change without new code. */
    int constant(double value) {
        return value == 0 || Math.abs(value) == 1 ? terms.number(value) : terms.leaf(Term.Kind.CONSTANT, store(value));
    }

    double[] constants() {
        return Arrays.copyOf(constants, constantCount);
    }

    /** Reads a formula, after the let names that it needs. A stack of its own lets a chain of them be of any length. */
    int read(Formula formula) {
        List<Formula> chain = new ArrayList<>(List.of(formula));
        List<Iterator<String>> waiting = new ArrayList<>(List.of(needs(formula)));
        Set<String> open = new HashSet<>(Set.of(formula.place()));
        while (true) {
            int last = chain.size() - 1;
            if (waiting.get(last).hasNext()) {
                Formula let = lets.get(waiting.get(last).next());
                if (let != null && !known.containsKey(let.name())) {
                    if (!open.add(let.place())) {
                        throw circle(chain, let);
                    }
                    chain.add(let);
                    waiting.add(needs(let));
                }
                continue;
            }
            waiting.remove(last);
            int term = parse(chain.remove(last));
            if (last == 0) {
                return term;
            }
        }
    }

    private Iterator<String> needs(Formula formula) {
        return lets.isEmpty() ? Collections.emptyIterator() : new Mentions(formula.text()).names.iterator();
    }

    private int parse(Formula formula) {
        // A parameter's name may have any characters where it stands alone.
        int term = definition.parameters.containsKey(formula.text())
                ? value(formula.text())
                : FormulaParser.parse(formula, terms, this);
        if (formula.key().equals(Formula.LET)) {
            known.put(formula.name(), term);
        }
        return term;
    }

    private static ModelException circle(List<Formula> chain, Formula again) {
        StringJoiner names = new StringJoiner(" needs ");
        List<Formula> circle = chain.subList(chain.indexOf(again), chain.size());
        for (Formula link : circle.subList(0, Math.min(circle.size(), 20))) {
            names.add(link.name());
        }
        return again.mistake(
                0,
                "the let names go in a circle: " + names + (circle.size() > 20 ? " ..." : "") + " needs " + again.name()
                        + "; define one of them without the others");
    }

    /** Checks the let names that nothing uses, whose columns no row need bring, and refuses an unused parameter. */
    void finish() {
        int needed = inputs.size();
        for (Formula let : lets.values()) {
            if (!known.containsKey(let.name())) {
                read(let);
            }
        }
        inputs.subList(needed, inputs.size()).clear();
        for (String name : definition.parameters.keySet()) {
            if (!used.contains(name)) {
                throw new ModelException(
                        "parameters", "no formula uses the parameter " + name + "; use it, or remove it");
            }
        }
    }

    @Override
    public int value(String name) {
        used.add(name);
        return known.getOrDefault(name, -1);
    }

    @Override
    public int column(String name) {
        if (!inputs.contains(name)) {
            if (observed.contains(name)) {
                return terms.leaf(Term.Kind.OBSERVED, observed.indexOf(name));
            }
            inputs.add(name);
        }
        return terms.leaf(Term.Kind.INPUT, inputs.indexOf(name));
    }

    @Override
    public int table(String name, int argument) {
        Integer start = tables.get(name);
        return start == null ? -1 : terms.table(start, argument);
    }

    @Override
    public Collection<String> values() {
        Set<String> names = new LinkedHashSet<>(known.keySet());
        names.addAll(lets.keySet());
        return names;
    }

    @Override
    public Collection<String> tables() {
        return tables.keySet();
    }
}
