package dev.kalmia.flink.internal.sql;

import dev.kalmia.KalmiaException;
import dev.kalmia.fit.Recipe;
import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.flink.internal.operator.KeyRunner;
import dev.kalmia.io.ModelFile;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.types.Row;

/**
 * One call of the table function, settled when the query is planned.
 *
 * @param values the table's column for each observation
 * @param inputs the table's column for each input, or -1 for one that is always absent
 */
public record Query(
        FilterSpec<Row> spec, ResultColumns columns, List<Integer> values, List<Integer> inputs, long idleMillis)
        implements Serializable {

    /** Refuses what no task could run. */
    public static Query of(CallContext call) {
        try {
            String text = modelText(call);
            ModelSpec file =
                    ModelSpec.parse(text, Argument.RECIPE.textIn(call).isEmpty() ? "model_text" : "the recipe");
            List<String> fixes = Argument.FIXES.columnsIn(call);
            if (fixes.isEmpty()) {
                fixes = Stream.of(Setting.LAT, Setting.LON, Setting.ACCURACY)
                        .flatMap(setting -> file.setting(setting).stream())
                        .toList();
            }
            return fixes.isEmpty()
                    ? ofModel(call, file, ModelFile.parse(text, file.name()))
                    : ofTrack(call, file, fixes);
        } catch (KalmiaException mistake) {
            throw new ValidationException(mistake.getMessage(), mistake);
        }
    }

    /** A recipe is written as the model file that it stands for, so that both are read by one road. */
    private static String modelText(CallContext call) {
        Optional<String> text = Argument.MODEL_TEXT.textIn(call);
        Optional<String> name = Argument.RECIPE.textIn(call);
        Optional<String> parameters = Argument.PARAMETERS.textIn(call);
        if (text.isPresent() && name.isEmpty() && parameters.isEmpty()) {
            return text.get().stripIndent();
        }
        if (text.isPresent() || name.isEmpty()) {
            throw new KalmiaException(
                    "give either model_text, the text of a model file, or a recipe and its parameters,"
                            + " as in recipe => 'level', parameters => 'level_variance: 0.01, observation_variance: 4'");
        }
        Recipe recipe = Recipe.parse(name.get());
        List<String> observations = Argument.OBSERVATIONS.columnsIn(call);
        if (observations.isEmpty() && Argument.FIXES.columnsIn(call).isEmpty()) {
            throw new KalmiaException("name the recipe's columns, as in observations => DESCRIPTOR(pressure),"
                    + " or fixes => DESCRIPTOR(lat, lon)");
        }
        boolean continuous = !recipe.isMotion()
                && recipe.hasContinuousForm()
                && Argument.TIME_UNIT.durationIn(call).isPresent();
        return "components: " + quoted(List.of(recipe.toString()))
                + (continuous ? "\nform: continuous" : "")
                + (observations.isEmpty() ? "" : "\nobservations: " + quoted(observations))
                + "\nparameters: {" + parameters.orElse("").replace('\n', ' ') + "}";
    }

    private static String quoted(List<String> names) {
        return names.stream()
                .map(name -> "'" + name.replace("'", "''") + "'")
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static Query ofModel(CallContext call, ModelSpec file, Model model) {
        FilterSpec<?> spec = FilterSpec.of(model);
        boolean isMotion = file.isRecipe() && file.recipe(file.general()).isMotion();
        Optional<Duration> unit = Argument.TIME_UNIT.durationIn(call);
        if (unit.isPresent() && isMotion && !unit.get().equals(Duration.ofSeconds(1))) {
            throw new KalmiaException("a motion recipe always counts in seconds; leave out time_unit");
        }
        // As on the command line: a recipe counts in its step, a drift in seconds, and a transition in readings.
        Optional<String> step = file.setting(Setting.TIME_STEP).stream().findFirst();
        if (unit.isPresent()) {
            spec = spec.withTimeUnit(unit.get());
        } else if (isMotion || (model.isContinuous() && !file.isRecipe())) {
            spec = spec.withTimeUnit(Duration.ofSeconds(1));
        } else if (file.isRecipe() && step.isPresent()) {
            spec = spec.withTimeUnit(Argument.duration("time_step", step.get()));
        } else if (model.isContinuous()) {
            throw new KalmiaException("give the time in which the parameters count: time_unit => '1s'");
        }
        List<String> values = named(call, Argument.OBSERVATIONS, model.observationNames());
        ResultColumns columns = ResultColumns.ofModel(
                values, model.stateNames(), spec.estimator().extras());
        return settle(
                call, file, spec, columns, values, places(call, named(call, Argument.INPUTS, model.inputNames())));
    }

    private static Query ofTrack(CallContext call, ModelSpec file, List<String> fixes) {
        if (!file.isRecipe() || fixes.size() < 2 || fixes.size() > 3) {
            throw new KalmiaException("fixes needs a latitude, a longitude and perhaps an accuracy, and one of the"
                    + " recipes track, velocity and acceleration");
        }
        FilterSpec<?> spec = FilterSpec.ofTrack(file.recipe(file.general()));
        Optional<Duration> unit = Argument.TIME_UNIT.durationIn(call);
        spec = unit.isPresent() ? spec.withTimeUnit(unit.get()) : spec;
        List<String> values = fixes.subList(0, 2);
        List<Integer> accuracy = fixes.size() == 2 ? List.of(-1) : places(call, fixes.subList(2, 3));
        return settle(call, file, spec, ResultColumns.ofTrack(values), values, accuracy);
    }

    private static Query settle(
            CallContext call,
            ModelSpec file,
            FilterSpec<?> spec,
            ResultColumns columns,
            List<String> values,
            List<Integer> inputs) {
        Gate gate = Argument.GATE
                .textIn(call)
                .or(() -> file.setting(Setting.GATE).stream().findFirst())
                .map(Query::gate)
                .orElse(spec.gate());
        FilterSpec<Row> rows = new FilterSpec<>(spec.source(), Row.class, columns, spec.millisPerUnit(), gate);
        rows.start();
        long idleMillis =
                Argument.EXPIRY.durationIn(call).map(KeyRunner::idleMillis).orElse(KeyRunner.NO_EXPIRY);
        return new Query(rows, columns, places(call, values), inputs, idleMillis);
    }

    private static Gate gate(String text) {
        try {
            return text.equals("off") ? Gate.off() : Gate.at(Double.parseDouble(text));
        } catch (NumberFormatException notANumber) {
            throw new KalmiaException("gate needs a probability such as '0.999', or 'off', not " + text, notANumber);
        }
    }

    /** Returns the columns that an argument names, or else the model's own names. */
    private static List<String> named(CallContext call, Argument argument, List<String> ofModel) {
        List<String> given = argument.columnsIn(call);
        if (!given.isEmpty() && given.size() != ofModel.size()) {
            throw new KalmiaException(argument.word() + " names " + given + ", but the model has " + ofModel
                    + "; give one column for each, in that order");
        }
        return given.isEmpty() ? ofModel : given;
    }

    private static List<Integer> places(CallContext call, List<String> names) {
        DataType table = Argument.READINGS.tableIn(call);
        List<String> all = DataType.getFieldNames(table);
        List<Integer> places = new ArrayList<>();
        for (String name : names) {
            int place = all.indexOf(name);
            if (place < 0) {
                throw new KalmiaException("the model reads " + name + ", but the table has only " + all
                        + "; name its columns with observations, inputs or fixes => DESCRIPTOR(...)");
            }
            DataType type = DataType.getFieldDataTypes(table).get(place);
            if (!type.getLogicalType().is(LogicalTypeFamily.NUMERIC)) {
                throw new KalmiaException("the column " + name + " is a " + type + "; cast it to DOUBLE in a view");
            }
            places.add(place);
        }
        return List.copyOf(places);
    }

    /** Returns a row's numbers, with NaN for NULL. The key is Flink's business. */
    public Reading read(Row row, long time) {
        Reading reading = Reading.of("", time, numbers(row, values));
        return inputs.isEmpty() ? reading : reading.withInputs(numbers(row, inputs));
    }

    private static double[] numbers(Row row, List<Integer> places) {
        double[] numbers = new double[places.size()];
        for (int i = 0; i < numbers.length; i++) {
            int place = places.get(i);
            numbers[i] = place >= 0 && row.getField(place) instanceof Number number ? number.doubleValue() : Double.NaN;
        }
        return numbers;
    }
}
