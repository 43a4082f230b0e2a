package dev.kalmia.internal.average;

import dev.kalmia.KalmiaException;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Ensemble;
import dev.kalmia.internal.road.Estimates;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.FilterWrapper;
import dev.kalmia.internal.road.Packer;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Runs every member beside the lead. The forecast is their mean without the highest and the lowest, so that no one
 * member can spoil it (the trimmed mean of Jose and Winkler, 2008). Its variance is their median one, plus that of
 * their disagreement.
 */
final class AverageFilter extends FilterWrapper {
    private static final int FEWEST_TO_TRIM = 5;

    private final Ensemble ensemble;
    private final Filter[] members;

    /** Members that met a row which they cannot take, such as a value with no logarithm. */
    private final boolean[] dropped;

    private final double[] value = new double[1];

    /** The time since the last value. */
    private double ahead;

    AverageFilter(AverageEstimator estimator) {
        super(estimator.lead.filter());
        ensemble = estimator.ensemble;
        members = estimator.members.stream().map(Estimator::filter).toArray(Filter[]::new);
        dropped = new boolean[members.length];
    }

    private Transform transform(int member) {
        return ensemble.members().get(member).transform();
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        super.step(interval, y, u);
        ahead = Double.isNaN(y[0]) ? ahead + interval : 0;
        each(y[0], member -> member.step(interval, value, u));
    }

    @Override
    public void predict(double interval, double[] u) {
        inner().predict(interval, u);
        ahead += interval;
        each(Double.NaN, member -> member.predict(interval, u));
    }

    @Override
    public void update(double[] y, double[] u) {
        inner().update(y, u);
        ahead = Double.isNaN(y[0]) ? ahead : 0;
        each(y[0], member -> member.update(value, u));
    }

    /** A sensor of the lead's states means nothing to the members, so the lead forecasts alone from here on. */
    @Override
    public void update(double[] y, double[][] c, double[][] r) {
        inner().update(y, c, r);
        Arrays.fill(dropped, true);
    }

    @Override
    public Score score(double[] y, double[] u) {
        return inner().score(y, u);
    }

    @Override
    public Score score(double[] y, double[][] c, double[][] r) {
        return inner().score(y, c, r);
    }

    private void each(double y, Consumer<Filter> action) {
        for (int i = 0; i < members.length; i++) {
            try {
                if (!dropped[i]) {
                    value[0] = transform(i).apply(y);
                    action.accept(members[i]);
                }
            } catch (KalmiaException refusal) {
                dropped[i] = true;
            }
        }
    }

    @Override
    public Answer forecast() {
        double[] means = new double[members.length];
        double[] deviations = new double[members.length];
        int count = 0;
        for (int i = 0; i < members.length; i++) {
            Estimate own = dropped[i] ? null : members[i].forecast().signal();
            if (own != null && own.isDetermined(0)) {
                means[count] = transform(i).invert(own.mean(0));
                // To first order, since the lognormal's own deviation explodes on a short series.
                deviations[count] = own.standardDeviation(0) * (transform(i) == Transform.LOG ? means[count] : 1);
                count += Double.isFinite(deviations[count] * deviations[count] + means[count] * means[count]) ? 1 : 0;
            }
        }
        return count == 0
                ? inner().forecast()
                : Answer.of(state(), combined(Arrays.copyOf(means, count), Arrays.copyOf(deviations, count)));
    }

    private Estimate combined(double[] means, double[] deviations) {
        Arrays.sort(means);
        Arrays.sort(deviations);
        int n = means.length;
        int trim = n >= FEWEST_TO_TRIM ? 1 : 0;
        double mean = 0;
        for (int i = trim; i < n - trim; i++) {
            mean += means[i];
        }
        mean /= n - 2 * trim;
        double disagreement = 0;
        for (int i = 0; i < n; i++) {
            double miss = means[Math.max(trim, Math.min(n - 1 - trim, i))] - mean;
            disagreement += miss * miss / n;
        }
        double median = (deviations[n / 2] + deviations[(n - 1) / 2]) / 2;
        double width = ensemble.widthAt(ahead);
        return Estimates.of(mean, width * width * (median * median + disagreement));
    }

    @Override
    public void reset() {
        super.reset();
        ahead = 0;
        Arrays.fill(dropped, false);
        for (Filter member : members) {
            member.reset();
        }
    }

    @Override
    public void write(Packer to) {
        super.write(to);
        to.write(ahead);
        for (int i = 0; i < members.length; i++) {
            to.write(dropped[i] ? 1 : 0);
            members[i].write(to);
        }
    }

    @Override
    public void read(Packer from) {
        super.read(from);
        ahead = from.read();
        for (int i = 0; i < members.length; i++) {
            dropped[i] = from.read() != 0;
            members[i].read(from);
        }
    }
}
