package dev.kalmia.flink.internal.operator;

import dev.kalmia.flink.Rejection;
import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.Collector;

/** Gives a {@link KeyRunner} a stream's timers, outputs and counters. */
@SuppressWarnings("NullAway.Init") // Flink calls open() first
public final class FilterFunction<E> extends OrderingFunction<E> implements KeyRunner.Host<E> {
    private static final long serialVersionUID = 1L;

    private final FilterSpec<E> spec;
    private final long idleMillis;
    private transient KeyRunner<E> runner;
    private transient Counter used;
    private transient Counter outliers;
    private transient Counter restarts;
    private transient Counter unusable;
    private transient Counter expired;

    // Those of the timer that is firing.
    private transient Context context;
    private transient Collector<E> out;

    public FilterFunction(FilterSpec<E> spec, long idleMillis) {
        super(spec);
        this.spec = spec;
        this.idleMillis = idleMillis;
    }

    @Override
    public void open(OpenContext opening) {
        super.open(opening);
        runner = new KeyRunner<>(spec, idleMillis);
        used = metrics.counter("used");
        outliers = metrics.counter("outliers");
        restarts = metrics.counter("restarts");
        unusable = metrics.counter("unusable");
        expired = metrics.counter("expired");
    }

    @Override
    protected void release(KeyState key, Reading reading, double[] y, double[] u, Context context, Collector<E> out) {
        this.context = context;
        this.out = out;
        runner.step(key, reading, y, u, this);
    }

    @Override
    protected void afterTimer(KeyState key, long timestamp, Context context) {
        this.context = context;
        runner.afterTimer(key, timestamp, this);
    }

    @Override
    public void setTimer(long time) {
        context.timerService().registerEventTimeTimer(time);
    }

    @Override
    public void estimated(E estimate, Verdict verdict, String recovery) {
        (verdict == Verdict.USED ? used : verdict == Verdict.OUTLIER ? outliers : restarts).inc();
        out.collect(estimate);
    }

    @Override
    public void rejected(Reading reading, Verdict verdict, String reason) {
        if (verdict == Verdict.LATE) {
            rejectAsLate(reading, reason, context);
        } else {
            unusable.inc();
            context.output(Rejections.UNUSABLE, new Rejection(reading, verdict, reason));
        }
    }

    @Override
    public void expired() {
        expired.inc();
    }
}
