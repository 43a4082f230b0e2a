package dev.kalmia.io.internal.roles;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.source.Failures;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.text.Shell;
import dev.kalmia.io.internal.time.TimeColumn;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part that each column of a table plays: the key, the time, an observed value or an input. */
public final class Roles {
    private final Table table;
    private final Transform transform;
    private final int key;
    private final boolean isTrack;
    private final Gate gate;
    private final boolean screensGlitches;
    private final @Nullable TimeColumn time;
    private final List<String> observations = new ArrayList<>();
    private final List<String> angles = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();

    /** The observations' columns, then the inputs'. */
    private final int[] columns;

    /** A formula needs its columns only on the rows that use it, which its filter judges. */
    private boolean mayLackInputs;

    /** A track's latitude and longitude, or none. */
    private final List<Coordinate> coordinates;

    public Roles(Settings settings, Table table) {
        this.table = table;
        transform = settings.transform();
        isTrack = TrackColumns.apply(settings, table);
        gate = settings.gate().orElse(isTrack ? Estimators.TRACK_GATE : Gate.off());
        screensGlitches = !isTrack
                && settings.text(Setting.GATE)
                        .orElse(settings.spec().isEmpty() ? Settings.GLITCHES : "")
                        .equals(Settings.GLITCHES);
        observations.addAll(isTrack ? TrackColumns.find(settings, table) : settings.texts(Setting.OBSERVATIONS));
        String keyName = settings.text(Setting.KEY)
                .or(() -> isTrack || !table.isGpx() ? table.ownKey() : Optional.empty())
                .orElse(null);
        // A column that really is called none keeps its name.
        boolean none = settings.forbidsKey() && !table.columns().contains("none");
        key = keyName == null || none ? -1 : table.column(keyName);
        ModelSpec spec = settings.spec().orElse(null);
        boolean isRecipe = spec == null || spec.isRecipe();
        if (spec != null && isRecipe) {
            inputs.addAll(spec.recipeInputs());
        } else if (spec != null) {
            Model sample = spec.sample(observations, List.of());
            inputs.addAll(sample.inputNames());
            mayLackInputs = !sample.isLinear();
            if (observations.isEmpty()
                    && (sample.observationCount() > 1 || table.find("y1").isPresent())) {
                observations.addAll(sample.observationNames());
            }
        }
        if (observations.isEmpty()) {
            observations.addAll(settings.texts(Setting.ANGLES));
        }
        List<Integer> taken = indexes(observations, inputs);
        if (key >= 0) {
            taken.add(key);
        }
        time = settings.has(Setting.TIME)
                ? TimeColumn.named(table, settings.texts(Setting.TIME).get(0))
                : TimeColumn.find(table, taken).orElse(null);
        if (observations.isEmpty()) {
            taken.addAll(time == null ? List.of() : time.columns());
            observations.add(onlyCandidate(taken));
        }
        List<Integer> indexes = indexes(observations, inputs);
        columns = new int[indexes.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = indexes.get(i);
        }
        coordinates = isTrack ? Coordinate.pair(table, columns[0], columns[1]) : List.of();
        checkObservations(isRecipe && (spec == null || spec.series().isEmpty()));
        for (String angle : settings.texts(Setting.ANGLES)) {
            addAngle(angle, indexes.indexOf(table.column(angle)));
        }
    }

    private List<Integer> indexes(List<String> first, List<String> second) {
        List<Integer> indexes = new ArrayList<>();
        for (List<String> names : List.of(first, second)) {
            for (String name : names) {
                indexes.add(table.column(name));
            }
        }
        return indexes;
    }

    private String onlyCandidate(List<Integer> taken) {
        List<String> names = new ArrayList<>();
        String suggested = null;
        for (int column : Columns.valueCandidates(table, taken)) {
            names.add(table.columns().get(column));
            // A flag or a level of quality has few values, and makes a poor example.
            if (suggested == null && new HashSet<>(table.sample().texts(column)).size() > 2) {
                suggested = table.columns().get(column);
            }
        }
        if (names.size() != 1 && !table.next()) {
            throw table.noRows();
        }
        if (names.isEmpty()) {
            throw table.refusal(table.name() + ": no column of numbers is left to estimate among "
                    + String.join(", ", table.columns()) + "; name one with --value COL");
        }
        if (names.size() > 1) {
            throw table.refusal(table.name() + ": say which column to estimate, as in --value "
                    + Shell.quoted(suggested == null ? names.get(0) : suggested) + "; the candidates are "
                    + Failures.list(names));
        }
        return names.get(0);
    }

    private void checkObservations(boolean takeTheTablesSpelling) {
        for (int i = 0; i < observations.size(); i++) {
            String name = table.columns().get(columns[i]);
            boolean repeated =
                    columns[i] == key || (time != null && time.columns().contains(columns[i]));
            for (int j = 0; j < i; j++) {
                repeated |= columns[j] == columns[i];
            }
            if (repeated) {
                throw new KalmiaException(table.name() + ": the column " + name
                        + " is named twice among the key, the time and the values; give it one part");
            }
            if (takeTheTablesSpelling) {
                observations.set(i, name);
            }
        }
    }

    private void addAngle(String name, int index) {
        if (index < 0 || index >= observations.size()) {
            throw new KalmiaException("the angle " + name + " is not among the values, which are "
                    + String.join(", ", observations) + "; add --value " + Shell.quoted(name));
        }
        if (transform == Transform.LOG) {
            throw new KalmiaException("an angle has no logarithm; drop --transform log, or the angle " + name);
        }
        angles.add(observations.get(index));
    }

    public Table table() {
        return table;
    }

    /** Tells whether the observations are a latitude, a longitude and perhaps an accuracy. */
    public boolean isTrack() {
        return isTrack;
    }

    /** Returns the gate that was asked for, or else the usual one for such columns. */
    public Gate gate() {
        return gate;
    }

    /** Tells whether plain faults are left out, as they are with no model and no gate. */
    public boolean screensGlitches() {
        return screensGlitches;
    }

    public boolean flagsOutliers() {
        return gate.isOn() || screensGlitches;
    }

    public boolean hasDates() {
        return time != null && time.isDate();
    }

    /** Returns the key's column, or -1 if the table holds one object. */
    public int key() {
        return key;
    }

    public Optional<TimeColumn> time() {
        return Optional.ofNullable(time);
    }

    /** Returns the columns that begin each row of the output as they were typed: the key, then the time. */
    public List<Integer> labels() {
        List<Integer> labels = new ArrayList<>(key < 0 ? List.of() : List.of(key));
        labels.addAll(time == null ? List.of() : time.columns());
        return labels;
    }

    public List<String> labelNames() {
        List<String> names = new ArrayList<>();
        for (int column : labels()) {
            names.add(table.columns().get(column));
        }
        return names;
    }

    public List<String> observations() {
        return observations;
    }

    public List<String> angles() {
        return angles;
    }

    public List<String> inputs() {
        return inputs;
    }

    public Transform transform() {
        return transform;
    }

    /** Tells whether a column is an observation or an input. */
    boolean reads(int column) {
        return Arrays.stream(columns).anyMatch(each -> each == column);
    }

    /** Returns the number of values in a row: the observations, then the inputs. */
    public int width() {
        return columns.length;
    }

    /** Reads the current row's values, in the data's units. */
    public void read(double[] values) {
        read(values, false);
    }

    /** The same, but a stream leaves a blank input, or a fix that is off the Earth, for its fleet to judge. */
    public void read(double[] values, boolean isStream) {
        for (int i = 0; i < columns.length; i++) {
            double value = isTrack && i < 2 ? coordinates.get(i).read() : table.number(columns[i]);
            if (i >= observations.size()) {
                if (!isStream && !mayLackInputs) {
                    requireInput(table, columns[i], value);
                }
            } else if (value <= 0 && transform == Transform.LOG) {
                throw table.mistake(
                        columns[i],
                        table.text(columns[i])
                                + " has no logarithm; drop --transform log, or leave such values out with"
                                + " --missing " + table.text(columns[i]));
            }
            values[i] = value;
        }
        if (isTrack) {
            TrackColumns.check(values, table, columns, isStream);
        }
    }

    public static void requireInput(Table table, int column, double value) {
        if (Double.isNaN(value)) {
            throw table.mistake(column, "the model reads this value on every row, so it cannot be missing; fill it in");
        }
    }
}
