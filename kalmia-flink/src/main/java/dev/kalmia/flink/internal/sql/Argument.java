package dev.kalmia.flink.internal.sql;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.time.Step;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.StaticArgument;
import org.apache.flink.table.types.inference.StaticArgumentTrait;
import org.apache.flink.types.ColumnList;
import org.apache.flink.types.Row;

/** The table function's arguments, in their order. Numbers and spans are text, since a cast would hide a literal. */
public enum Argument {
    READINGS,
    MODEL_TEXT,
    RECIPE,
    PARAMETERS,
    OBSERVATIONS,
    INPUTS,
    FIXES,
    TIME_UNIT,
    GATE,
    EXPIRY;

    public StaticArgument declaration() {
        if (this == READINGS) {
            return StaticArgument.table(
                    word(),
                    Row.class,
                    false,
                    EnumSet.of(
                            StaticArgumentTrait.SET_SEMANTIC_TABLE,
                            StaticArgumentTrait.OPTIONAL_PARTITION_BY,
                            StaticArgumentTrait.REQUIRE_ON_TIME));
        }
        boolean namesColumns = this == OBSERVATIONS || this == INPUTS || this == FIXES;
        return StaticArgument.scalar(word(), namesColumns ? DataTypes.DESCRIPTOR() : DataTypes.STRING(), true);
    }

    private int place() {
        return List.of(values()).indexOf(this);
    }

    DataType tableIn(CallContext call) {
        return call.getTableSemantics(place()).orElseThrow().dataType();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the value, if the call gives one. It must be known when the query is planned. */
    private <T> Optional<T> in(CallContext call, Class<T> type) {
        if (call.isArgumentNull(place())) {
            return Optional.empty();
        }
        return Optional.of(call.getArgumentValue(place(), type)
                .orElseThrow(() -> new KalmiaException(word() + " must be a literal in quotes")));
    }

    Optional<String> textIn(CallContext call) {
        return in(call, String.class);
    }

    Optional<Duration> durationIn(CallContext call) {
        return textIn(call).map(text -> duration(word(), text));
    }

    static Duration duration(String name, String text) {
        return Step.parse(text)
                .duration()
                .orElseThrow(() -> new KalmiaException(
                        name + " is " + text + ", which is no fixed length of time; give one such as '10s' or '6h'"));
    }

    List<String> columnsIn(CallContext call) {
        return in(call, ColumnList.class).map(ColumnList::getNames).orElse(List.of());
    }
}
