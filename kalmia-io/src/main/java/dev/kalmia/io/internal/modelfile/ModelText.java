package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Member;
import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.VaryingEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Writes a model file, part by part. Numbers read back exactly, and names from the data stay names. */
public final class ModelText {
    private final StringBuilder text = new StringBuilder();
    private String indent = "";
    private final int formatAt;
    private boolean hasNewKeys;

    /** Starts a file under some lines of comment. */
    public ModelText(List<String> comments) {
        for (String comment : comments) {
            comment(comment);
        }
        line("format", "1");
        formatAt = text.length() - 2;
    }

    /** Says that the file has keys which format 1 has not. */
    public void useNewKeys() {
        hasNewKeys = true;
        text.replace(formatAt, formatAt + 1, Integer.toString(ModelSpec.FORMAT));
    }

    /** Returns the whole file for a model. */
    public static String of(Model model) {
        Model ofLogarithms = Estimators.underLogarithms(model).orElse(null);
        if (ofLogarithms != null) {
            return of(ofLogarithms) + "transform: log\n";
        }
        Member recipe = Estimators.recipeOf(model).orElse(null);
        if (recipe != null) {
            ModelText file = new ModelText(List.of());
            file.setting(Setting.OBSERVATIONS, model.observationNames());
            file.member(recipe);
            Estimators.ensembleOf(model).ifPresent(file::members);
            return file.toString();
        }
        return model.modes().map(ModesText::of).orElseGet(() -> new ModelText(List.of()).model(model));
    }

    /** Adds lines that are written already. */
    void lines(String lines) {
        text.append(lines);
    }

    /** Adds a model that has no modes, and returns the whole text. */
    String model(Model model) {
        names("states", model.stateNames());
        setting(Setting.OBSERVATIONS, model.observationNames());
        setting(Setting.ANGLES, model.angleNames());
        names("inputs", model.inputNames());
        model.dynamicsLead().ifPresent(this::lead);
        if (!model.isLinear()) {
            equations(model, Equations.of(model));
            return toString();
        }
        for (Coefficient coefficient : Coefficient.values()) {
            if (isWritten(model, coefficient)) {
                String[][] cells = cells(model.matrix(coefficient), model, coefficient);
                matrix(coefficient.key(), cells, MatrixTemplate.isCovariance(coefficient));
            }
        }
        Prior prior = model.prior();
        prior(prior.kind(), cells(new double[][] {prior.mean()})[0], cells(prior.covariance()));
        return toString();
    }

    private void equations(Model model, Equations equations) {
        Definition definition = equations.definition;
        if (definition.hasLambda()) {
            throw new KalmiaException("a model with a lambda cannot be written to a model file, nor sent to Flink,"
                    + " since code is not data; state its transition and its observation as formulas");
        }
        formulas(definition);
        for (Map.Entry<Coefficient, double[][]> entry :
                equations.base.matrices().entrySet()) {
            Coefficient coefficient = entry.getKey();
            String key = coefficient.key();
            String[][] cells = withFormulas(
                    cells(overAllInputs(entry.getValue(), model, coefficient), model, coefficient), definition, key);
            boolean isAbsent = MatrixTemplate.isOptional(coefficient)
                    && !model.uses(coefficient)
                    && definition.under(key).isEmpty();
            if (definition.namesUnder(key).isEmpty() && !isAbsent) {
                matrix(key, cells, MatrixTemplate.isCovariance(coefficient));
            } else if (!isAbsent) {
                named(key, definition.under(key));
                rowsAsFormulas(model, coefficient, entry.getValue(), definition);
            }
        }
        Prior prior = model.prior();
        prior(
                prior.kind(),
                withFormulas(cells(new double[][] {prior.mean()}), definition, Formula.PRIOR_MEAN)[0],
                withFormulas(cells(prior.covariance()), definition, Formula.PRIOR_COVARIANCE));
        parameters(definition.parameters, Map.of());
    }

    /** The file lists the columns that only formulas read as inputs too, so a gain needs zeros for them. */
    private static double[][] overAllInputs(double[][] matrix, Model model, Coefficient coefficient) {
        if (coefficient != Coefficient.INPUT_GAIN && coefficient != Coefficient.FEEDTHROUGH) {
            return matrix;
        }
        return Arrays.stream(matrix)
                .map(row -> Arrays.copyOf(row, model.inputCount()))
                .toArray(double[][]::new);
    }

    /** In Java, formulas may replace some rows of a matrix. A file has one or the other, so the rest become formulas. */
    private void rowsAsFormulas(Model model, Coefficient coefficient, double[][] matrix, Definition definition) {
        List<String> names = coefficient == Coefficient.OBSERVATION ? model.observationNames() : model.stateNames();
        String[][] entries = new String[matrix.length][model.stateCount()];
        for (VaryingEntry entry : model.varyingEntries()) {
            if (entry.coefficient() == coefficient) {
                entries[entry.row()][entry.column()] = Vocabulary.formulaOf(entry.input());
            }
        }
        for (Formula formula : definition.under(coefficient.key())) {
            if (formula.isEntry()) {
                entries[formula.row()][formula.column()] = "(" + formula.text() + ")";
            }
        }
        for (int i = 0; i < matrix.length; i++) {
            StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
            for (int j = 0; j < matrix[i].length; j++) {
                if (entries[i][j] != null || matrix[i][j] != 0) {
                    sum.add((entries[i][j] != null ? entries[i][j] : number(matrix[i][j])) + " * "
                            + model.stateNames().get(j));
                }
            }
            String unsaid = coefficient == Coefficient.TRANSITION
                    ? "1 * " + names.get(i)
                    : coefficient == Coefficient.DRIFT ? "0" : "";
            if (!definition.namesUnder(coefficient.key()).contains(names.get(i))
                    && !sum.toString().equals(unsaid)) {
                line("  " + scalar(names.get(i)), formula(sum.toString()));
            }
        }
    }

    private static String[][] withFormulas(String[][] cells, Definition definition, String key) {
        for (Formula formula : definition.under(key)) {
            if (formula.isEntry()) {
                cells[formula.row()][formula.column()] = scalar(formula.text().strip());
            }
        }
        return cells;
    }

    /** Writes all of a definition but its dynamics, its observations, its entries and its parameters. */
    private void formulas(Definition definition) {
        useNewKeys();
        names("radians", definition.radians);
        line("method", definition.method.name().toLowerCase(Locale.ROOT));
        if (!definition.bounds.isEmpty()) {
            line("bounds", "");
        }
        definition.bounds.forEach((name, ends) -> line("  " + scalar(name), list(cells(new double[][] {ends})[0])));
        if (!definition.tables.isEmpty()) {
            line("tables", "");
        }
        definition.tables.forEach((name, points) -> {
            line("  " + scalar(name), "");
            for (String[] point : cells(points)) {
                text.append("  - ").append(list(point)).append('\n');
            }
        });
        for (String key : List.of(Formula.NOISE, Formula.LET, Formula.OUTPUTS)) {
            named(key, definition.under(key));
        }
    }

    private void named(String key, List<Formula> formulas) {
        if (!formulas.isEmpty()) {
            line(key, "");
        }
        for (Formula formula : formulas) {
            if (!formula.isEntry()) {
                line("  " + scalar(formula.name()), formula(formula.text()));
            }
        }
    }

    /** Returns a formula for a line of its own, where most need no quotes. */
    private static String formula(String text) {
        boolean plain =
                text.matches("-?[\\w$(][\\w$()+*/^.,<>= -]*") && !text.endsWith(" ") && !text.equalsIgnoreCase("null");
        return plain ? text : quoted(text);
    }

    private String column(String name) {
        return scalar(hasNewKeys && !name.contains("}") ? Vocabulary.formulaOf(name) : "$" + name);
    }

    private static boolean isWritten(Model model, Coefficient coefficient) {
        return switch (coefficient) {
            case TRANSITION, PROCESS_COVARIANCE -> !model.isContinuous();
            case DRIFT, DIFFUSION -> model.isContinuous();
            default -> !MatrixTemplate.isOptional(coefficient) || model.uses(coefficient);
        };
    }

    public void comment(String comment) {
        text.append(indent).append("# ").append(oneLine(comment)).append('\n');
    }

    public void setting(Setting setting, List<String> values) {
        if (setting == Setting.CALENDAR ? !values.isEmpty() : setting == Setting.GATE && values.contains("glitches")) {
            useNewKeys();
        }
        if (setting.isList()) {
            names(setting.key(), values);
        } else if (!values.isEmpty()) {
            line(setting.key(), scalar(values.get(0)));
        }
    }

    /** Writes the matrices as they were read, with the parameters' names in their places. */
    public void matrices(MatrixTemplate template) {
        names("states", template.states);
        names("inputs", template.inputs);
        if (template.lead != null) {
            lead(template.lead);
        }
        Definition definition = template.formulas.definition;
        if (template.hasFormulas()) {
            formulas(definition);
        }
        for (String key : List.of("transition", "drift", "observation")) {
            named(key, definition.under(key));
        }
        for (Map.Entry<Coefficient, MatrixEntries> entry : template.grids.entrySet()) {
            matrix(entry.getKey().key(), cells(entry.getValue()), MatrixTemplate.isCovariance(entry.getKey()));
        }
        if (template.prior != null) {
            prior(template.prior.kind(), cells(template.prior.mean())[0], cells(template.prior.covariance()));
        }
    }

    /** Writes recipes that are joined by plus signs. */
    public void components(String recipe) {
        if (recipe.matches("(.*\\+)?(drift|damped|slots:[\\d.]+)(\\+.*)?")) {
            useNewKeys();
        }
        names("components", List.of(recipe.split("\\+", -1)));
    }

    /** Writes the members of an averaged forecast. */
    public void members(Ensemble ensemble) {
        useNewKeys();
        String outer = indent;
        line("width", number(ensemble.width()));
        if (ensemble.reach() > 1) {
            line("reach", number(ensemble.reach()));
        }
        line("members", "");
        for (Member member : ensemble.members()) {
            int dash = text.length() + outer.length();
            indent = outer + "  ";
            member(member);
            text.setCharAt(dash, '-');
        }
        indent = outer;
    }

    private void member(Member member) {
        if (member.stepLength() != 0 && member.stepLength() != 1) {
            throw new KalmiaException("a file's recipes count in steps, so it cannot hold a step of "
                    + member.stepLength() + "; divide the intervals by it, and use continuous(1)");
        }
        components(member.recipe());
        if (member.stepLength() > 0) {
            continuousForm();
        }
        if (member.transform() == Transform.LOG) {
            line("transform", "log");
        }
        parameters(member.values(), Map.of());
    }

    /** Says that the recipes run in their continuous form, wherever the times fall. */
    public void continuousForm() {
        line("form", "continuous");
    }

    /** Writes each value, with its note as a comment where it has one. */
    public void parameters(Map<String, Double> values, Map<String, String> notes) {
        if (!values.isEmpty()) {
            line("parameters", "");
        }
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            String note = notes.getOrDefault(entry.getKey(), "");
            line(
                    "  " + scalar(entry.getKey()),
                    number(entry.getValue()) + (note.isEmpty() ? "" : "  # " + oneLine(note)));
        }
    }

    /** Starts the entry of one series, to which all further parts belong until the next. */
    public void series(SeriesName name) {
        if (indent.isEmpty()) {
            line("series", "");
            indent = "  ";
        }
        List<String> lines = new ArrayList<>();
        if (name.key() != null) {
            lines.add("key: " + quoted(name.key()));
        }
        if (name.column() != null) {
            lines.add("column: " + scalar(name.column()));
        }
        text.append("- ").append(String.join("\n  ", lines)).append('\n');
    }

    private void lead(DynamicsLead lead) {
        line("dynamics_lead", lead.name().toLowerCase(Locale.ROOT));
    }

    private void prior(Prior.Kind kind, String[] mean, String[][] covariance) {
        if (kind == Prior.Kind.DIFFUSE || kind == Prior.Kind.STATIONARY) {
            line("prior", kind.name().toLowerCase(Locale.ROOT));
            return;
        }
        line("prior", "");
        indent = "  ";
        line("at", kind == Prior.Kind.AT_FIRST_OBSERVATION ? "first_observation" : "before_first_observation");
        line("mean", list(mean));
        matrix("covariance", covariance, true);
        indent = "";
    }

    private void matrix(String key, String[][] cells, boolean mayBeDiagonal) {
        if (cells.length == 1 && cells[0].length == 1) {
            line(key, cells[0][0]);
            return;
        }
        String[] diagonal = new String[cells.length];
        boolean isDiagonal = mayBeDiagonal;
        for (int i = 0; isDiagonal && i < cells.length; i++) {
            diagonal[i] = cells[i][i];
            for (int j = 0; j < cells.length; j++) {
                isDiagonal &= i == j || cells[i][j].equals("0");
            }
        }
        line(key, isDiagonal ? list(diagonal) : "");
        for (int i = 0; !isDiagonal && i < cells.length; i++) {
            text.append(indent).append("- ").append(list(cells[i])).append('\n');
        }
    }

    private void names(String key, List<String> names) {
        String[] cells = new String[names.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = scalar(names.get(i));
        }
        if (cells.length > 0) {
            line(key, list(cells));
        }
    }

    private void line(String key, String value) {
        text.append(indent).append(key).append(value.isEmpty() ? ":" : ": ");
        text.append(value).append('\n');
    }

    private static String list(String[] cells) {
        return "[" + String.join(", ", cells) + "]";
    }

    private static String[][] cells(double[][] numbers) {
        String[][] cells = new String[numbers.length][];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = new String[numbers[i].length];
            for (int j = 0; j < cells[i].length; j++) {
                cells[i][j] = number(numbers[i][j]);
            }
        }
        return cells;
    }

    private String[][] cells(MatrixEntries grid) {
        String[][] cells = cells(grid.numbers);
        String[][] texts = grid.texts();
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells[i].length; j++) {
                if (!texts[i][j].isEmpty()) {
                    cells[i][j] = grid.readsColumn(i, j) ? column(texts[i][j].substring(1)) : scalar(texts[i][j]);
                }
            }
        }
        return cells;
    }

    private String[][] cells(double[][] numbers, Model model, Coefficient coefficient) {
        String[][] cells = cells(numbers);
        for (VaryingEntry entry : model.varyingEntries()) {
            if (entry.coefficient() == coefficient) {
                cells[entry.row()][entry.column()] = column(entry.input());
            }
        }
        return cells;
    }

    static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? ".inf" : "-.inf";
        }
        String digits = Decimals.toString(value);
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    static String scalar(String name) {
        boolean plain = !name.isEmpty() && !name.equalsIgnoreCase("null");
        for (int i = 0; plain && i < name.length(); i++) {
            char c = name.charAt(i);
            plain = Character.isLetterOrDigit(c) || c == '_' || c == '$' || (c == '.' && i > 0);
        }
        return plain ? name : quoted(name);
    }

    private static String quoted(String name) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (isUnprintable(c)) {
                quoted.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }

    private static String oneLine(String comment) {
        char[] chars = comment.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = isUnprintable(chars[i]) ? ' ' : chars[i];
        }
        return new String(chars);
    }

    private static boolean isUnprintable(char c) {
        return Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c >= 0xFFFE;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
