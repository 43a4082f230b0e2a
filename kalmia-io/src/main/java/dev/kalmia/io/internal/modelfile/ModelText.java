package dev.kalmia.io.internal.modelfile;

import dev.kalmia.io.internal.output.Decimals;
import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.VaryingEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a model file, part by part. Numbers read back exactly, and names from the data stay names. */
public final class ModelText {
    private final StringBuilder text = new StringBuilder();
    private String indent = "";

    /** Starts a file under some lines of comment. */
    public ModelText(List<String> comments) {
        for (String comment : comments) {
            comment(comment);
        }
        line("format", Integer.toString(ModelSpec.FORMAT));
    }

    /** Returns the whole file for a model. */
    public static String of(Model model) {
        ModelText file = new ModelText(List.of());
        file.names("states", model.stateNames());
        file.setting(Setting.OBSERVATIONS, model.observationNames());
        file.setting(Setting.ANGLES, model.angleNames());
        file.names("inputs", model.inputNames());
        model.dynamicsLead().ifPresent(file::lead);
        for (Coefficient coefficient : Coefficient.values()) {
            if (isWritten(model, coefficient)) {
                file.matrix(coefficient.key(), cells(model, coefficient), MatrixTemplate.isCovariance(coefficient));
            }
        }
        Prior prior = model.prior();
        file.prior(prior.kind(), cells(new double[][] {prior.mean()})[0], cells(prior.covariance()));
        return file.toString();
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
        for (Map.Entry<Coefficient, MatrixEntries> entry : template.grids.entrySet()) {
            matrix(entry.getKey().key(), cells(entry.getValue()), MatrixTemplate.isCovariance(entry.getKey()));
        }
        if (template.prior != null) {
            prior(template.prior.kind(), cells(template.prior.mean())[0], cells(template.prior.covariance()));
        }
    }

    /** Writes recipes that are joined by plus signs. */
    public void components(String recipe) {
        names("components", List.of(recipe.split("\\+", -1)));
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

    private static String[][] cells(MatrixEntries grid) {
        String[][] cells = cells(grid.numbers);
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells[i].length; j++) {
                cells[i][j] = grid.names[i][j].isEmpty() ? cells[i][j] : scalar(grid.names[i][j]);
            }
        }
        return cells;
    }

    private static String[][] cells(Model model, Coefficient coefficient) {
        String[][] cells = cells(model.matrix(coefficient));
        for (VaryingEntry entry : model.varyingEntries()) {
            if (entry.coefficient() == coefficient) {
                cells[entry.row()][entry.column()] = scalar("$" + entry.input());
            }
        }
        return cells;
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? ".inf" : "-.inf";
        }
        String digits = Decimals.toString(value);
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    private static String scalar(String name) {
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
