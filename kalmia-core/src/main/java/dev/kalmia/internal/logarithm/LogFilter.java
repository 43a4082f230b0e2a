package dev.kalmia.internal.logarithm;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.FilterWrapper;
import dev.kalmia.model.RowException;
import org.jspecify.annotations.Nullable;

/** Gives a filter the logarithms of the values. Its states, innovations and likelihood stay on that scale. */
final class LogFilter extends FilterWrapper {
    private final LogAnswer answer;
    private double[] logs;

    LogFilter(Filter inner, int observations) {
        super(inner);
        answer = new LogAnswer(inner);
        logs = new double[observations];
    }

    /** Returns a row's logarithms, which last until the next call. The inner filter refuses a row of the wrong length. */
    double[] logs(double[] y) {
        logs = logs.length == y.length ? logs : new double[y.length];
        for (int i = 0; i < y.length; i++) {
            try {
                logs[i] = Transform.LOG.apply(y[i]);
            } catch (KalmiaException refusal) {
                throw new RowException(rowCount(), String.valueOf(refusal.getMessage()));
            }
        }
        return logs;
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        inner().step(interval, logs(y), u);
    }

    @Override
    public void update(double[] y, double[] u) {
        inner().update(logs(y), u);
    }

    /** A sensor with its own C reads the states as they are. */
    @Override
    public void update(double[] y, double[][] c, double[][] r) {
        inner().update(y, c, r);
    }

    @Override
    public Score score(double[] y, double[] u) {
        return inner().score(logs(y), u);
    }

    @Override
    public Answer forecast() {
        return new LogAnswer(inner().forecast());
    }

    @Override
    public void copyFrom(Filter other) {
        inner().copyFrom(((LogFilter) other).inner());
    }

    @Override
    public Estimate signal() {
        return answer.signal();
    }

    @Override
    public double bound(int observation, double deviations) {
        return answer.bound(observation, deviations);
    }

    @Override
    public double extra(int index) {
        return answer.extra(index);
    }

    @Override
    public Score score(double[] y, double[][] c, double[][] r) {
        return inner().score(y, c, r);
    }

    @Override
    public void predict(double interval, double[] u) {
        inner().predict(interval, u);
    }

    @Override
    public double unexplainedSquares() {
        return inner().unexplainedSquares();
    }

    @Override
    public double notableSquares() {
        return inner().notableSquares();
    }

    @Override
    public Estimate snapshot() {
        return inner().snapshot();
    }

    @Override
    public @Nullable String remark() {
        return inner().remark();
    }

    @Override
    public void reserve(int values) {
        inner().reserve(values);
    }

    @Override
    public Runnable mark() {
        return inner().mark();
    }

    @Override
    public byte[] saveState() {
        return inner().saveState();
    }

    @Override
    public void restoreState(byte[] state) {
        inner().restoreState(state);
    }
}
