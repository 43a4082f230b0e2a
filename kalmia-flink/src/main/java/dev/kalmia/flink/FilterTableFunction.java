package dev.kalmia.flink;

import dev.kalmia.flink.internal.sql.Argument;
import dev.kalmia.flink.internal.sql.PlannedFunction;
import dev.kalmia.flink.internal.sql.Query;
import dev.kalmia.flink.internal.sql.TableState;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.ProcessTableFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.types.ColumnList;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KeyedFilter} for SQL: it filters each partition of a table in event time, and gives one row for each reading.
 * Register it by its name. Its methods are for Flink to call.
 *
 * <pre>{@code
 * CREATE TEMPORARY FUNCTION kalmia AS 'dev.kalmia.flink.FilterTableFunction';
 * SELECT * FROM kalmia(
 *     readings => TABLE samples PARTITION BY pump, on_time => DESCRIPTOR(ts),
 *     recipe => 'level', parameters => 'level_variance: 0.01, observation_variance: 4',
 *     observations => DESCRIPTOR(pressure), time_unit => '1s');
 * }</pre>
 */
public final class FilterTableFunction extends ProcessTableFunction<Row> implements SpecializedFunction {
    private static final long serialVersionUID = 1L;

    /** The call that this instance serves; null in the one that is registered. */
    private final @Nullable Query query;

    private transient @Nullable PlannedFunction running;

    /** Flink calls this. */
    public FilterTableFunction() {
        this(null);
    }

    private FilterTableFunction(@Nullable Query query) {
        this.query = query;
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TypeInference.newBuilder()
                .staticArguments(Arrays.stream(Argument.values())
                        .map(Argument::declaration)
                        .toList())
                .stateTypeStrategies(TableState.declaration())
                .outputTypeStrategy(call -> Optional.of(Query.of(call).columns().type()))
                .build();
    }

    /** A timer is given no arguments, and may be the first to fire after a restore, so the instance must carry them. */
    @Override
    public UserDefinedFunction specialize(SpecializedContext context) {
        return new FilterTableFunction(Query.of(context.getCallContext()));
    }

    /** Takes a reading. The arguments after it were read when the query was planned. */
    public void eval(
            Context context,
            Row state,
            MapView<String, double[]> pages,
            Row reading,
            String modelText,
            String recipe,
            String parameters,
            ColumnList observations,
            ColumnList inputs,
            ColumnList fixes,
            String timeUnit,
            String gate,
            String expiry)
            throws Exception {
        running().offer(context.timeContext(Long.class), state, new TableState.Pages(pages), reading);
    }

    /** Filters the readings that the watermark has reached. */
    public void onTimer(OnTimerContext context, Row state, MapView<String, double[]> pages) throws Exception {
        running().release(context.timeContext(Long.class), state, new TableState.Pages(pages));
    }

    private PlannedFunction running() {
        if (running == null) {
            running = new PlannedFunction(Objects.requireNonNull(query), this::collect);
        }
        return running;
    }
}
