package dev.kalmia.flink.internal.sql;

import dev.kalmia.flink.internal.operator.Backlog;
import dev.kalmia.flink.internal.operator.KeyRunner;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.table.functions.ProcessTableFunction.TimeContext;
import org.apache.flink.types.Row;

/** One task's share of a query: the operator's {@link Backlog} and {@link KeyRunner}, on a table function's state. */
public final class PlannedFunction {
    private final Query query;
    private final Consumer<Row> out;
    private final Backlog backlog;
    private final KeyRunner<Row> runner;
    private final TableState states;

    private final class Host implements KeyRunner.Host<Row> {
        private final TimeContext<Long> clock;

        Host(TimeContext<Long> clock) {
            this.clock = clock;
        }

        @Override
        public void setTimer(long time) {
            clock.registerOnTime(time);
        }

        @Override
        public void estimated(Row estimate, Verdict verdict, String recovery) {
            out.accept(ResultColumns.withReason(estimate, recovery));
        }

        @Override
        public void rejected(Reading reading, Verdict verdict, String reason) {
            out.accept(ResultColumns.withReason(query.columns().of(reading, verdict), reason));
        }

        @Override
        public void expired() {}
    }

    public PlannedFunction(Query query, Consumer<Row> out) {
        this.query = query;
        this.out = out;
        Estimator estimator = query.spec().estimator();
        backlog = new Backlog(estimator);
        runner = new KeyRunner<>(query.spec(), query.idleMillis());
        states = new TableState(estimator.layout());
    }

    public void offer(TimeContext<Long> clock, Row state, Backlog.Pages pages, Row row) throws Exception {
        Reading reading = query.read(row, clock.time());
        String lateness =
                Backlog.lateness(reading, Objects.requireNonNullElse(clock.currentWatermark(), Long.MIN_VALUE));
        if (lateness != null) {
            new Host(clock).rejected(reading, Verdict.LATE, lateness);
            return;
        }
        KeyState key = states.read(state);
        backlog.add(key, reading, pages);
        states.write(key, state);
        clock.registerOnTime(reading.time());
    }

    public void release(TimeContext<Long> clock, Row state, Backlog.Pages pages) throws Exception {
        long time = clock.time();
        Host host = new Host(clock);
        KeyState key = states.read(state);
        backlog.release("", key, time, pages, (reading, y, u) -> runner.step(key, reading, y, u, host));
        runner.afterTimer(key, time, host);
        states.write(key, state);
    }
}
