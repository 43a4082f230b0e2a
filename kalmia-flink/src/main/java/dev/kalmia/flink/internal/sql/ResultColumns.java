package dev.kalmia.flink.internal.sql;

import dev.kalmia.filter.Estimate;
import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;

/**
 * The function's own columns, named as the command line names them: the values, their estimates, the states, the
 * estimator's extras, then the verdict and its reason. What is absent or not determined is NULL.
 *
 * @param spreads whether each estimate of a value has a standard deviation
 */
public record ResultColumns(List<String> values, boolean spreads, List<String> states, List<String> extras)
        implements FilterSpec.Estimation<Row> {
    static ResultColumns ofModel(List<String> values, List<String> states, List<String> extras) {
        return new ResultColumns(List.copyOf(values), true, List.copyOf(states), List.copyOf(extras));
    }

    static ResultColumns ofTrack(List<String> values) {
        return new ResultColumns(List.copyOf(values), false, List.of(), List.of("position_sd", "speed", "course"));
    }

    public DataType type() {
        List<String> numbers = new ArrayList<>(values);
        for (String value : values) {
            numbers.addAll(
                    spreads ? List.of(value + "_estimate", value + "_estimate_sd") : List.of(value + "_estimate"));
        }
        states.forEach(state -> numbers.addAll(List.of(state, state + "_sd")));
        numbers.addAll(extras);
        List<DataTypes.Field> fields = new ArrayList<>();
        for (String name : numbers) {
            fields.add(DataTypes.FIELD(unique(name, fields), DataTypes.DOUBLE()));
        }
        fields.add(DataTypes.FIELD(unique("verdict", fields), DataTypes.STRING().notNull()));
        fields.add(DataTypes.FIELD(unique("reason", fields), DataTypes.STRING()));
        return DataTypes.ROW(fields);
    }

    /** A state may have the name of the column that observes it. */
    private static String unique(String name, List<DataTypes.Field> fields) {
        return fields.stream().anyMatch(field -> field.getName().equals(name)) ? unique(name + "_", fields) : name;
    }

    @Override
    public Row of(Reading reading, Verdict verdict, Filter filter) {
        Row row = of(reading, verdict);
        int at = put(filter.signal(), values.size(), spreads, row, values.size());
        at = put(filter.state(), states.size(), true, row, at);
        for (int i = 0; i < extras.size(); i++) {
            put(filter.extra(i), row, at + i);
        }
        return row;
    }

    /** Returns a row with no estimate. */
    public Row of(Reading reading, Verdict verdict) {
        Row row = new Row(values.size() * (spreads ? 3 : 2) + 2 * states.size() + extras.size() + 2);
        for (int i = 0; i < values.size(); i++) {
            put(reading.value(i), row, i);
        }
        row.setField(row.getArity() - 2, verdict.name());
        return row;
    }

    public static Row withReason(Row row, String reason) {
        row.setField(row.getArity() - 1, reason.isEmpty() ? null : reason);
        return row;
    }

    private static int put(Estimate estimate, int count, boolean spread, Row row, int start) {
        int width = spread ? 2 : 1;
        for (int i = 0; i < count; i++) {
            if (estimate.isDetermined(i)) {
                put(estimate.mean(i), row, start + width * i);
                if (spread) {
                    put(estimate.standardDeviation(i), row, start + width * i + 1);
                }
            }
        }
        return start + width * count;
    }

    private static void put(double value, Row row, int at) {
        row.setField(at, Double.isNaN(value) ? null : value);
    }
}
