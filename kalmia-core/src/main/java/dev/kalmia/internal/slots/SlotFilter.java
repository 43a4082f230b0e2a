package dev.kalmia.internal.slots;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimates;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.FilterWrapper;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.internal.road.RestatedUpdate;
import dev.kalmia.model.RowException;

/** The filters of a season's slots, in front of the filter of the rest of the model. */
final class SlotFilter extends FilterWrapper {
    private final Filter rest;

    /** What the rest was given on the last row. */
    final double[] innovation = new double[1];

    private final SlotEstimator estimator;
    private final SlotEffects effects;

    /** The last row's value, and its slot's mean and variance before the update. */
    private double value = Double.NaN;

    private double before;
    private double variance = Double.POSITIVE_INFINITY;

    /** The standard deviation of the last innovation that there was, in that of the rest. */
    private double scale = 1;

    private double logScales;
    private double squares;
    private double count;

    SlotFilter(SlotEstimator estimator) {
        super(estimator.rest.filter());
        this.estimator = estimator;
        rest = inner();
        effects = new SlotEffects(estimator.season);
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        String problem = estimator.check(y, u);
        if (problem != null) {
            throw new RowException(0, problem);
        }
        double time = effects.time();
        effects.moveBy(interval >= 0 && interval < Double.POSITIVE_INFINITY ? interval : 0);
        innovation[0] = effects.standardised(y[0]);
        try {
            rest.step(interval, innovation, u);
        } catch (RowException refusal) {
            effects.moveTo(time);
            throw refusal;
        }
        value = y[0];
        before = effects.mean();
        variance = effects.variance();
        if (!Double.isNaN(innovation[0])) {
            scale = Math.sqrt(1 + variance);
            logScales += rest.lastCount() > 0 ? Math.log(scale) : 0;
            squares += innovation[0] * innovation[0];
            count++;
            effects.update(value);
        } else if (!Double.isNaN(value)) {
            // A slot that is first seen late must not take in what the rest has done since.
            Estimate moved = rest.signal();
            effects.update(value - (count > 0 && moved.isDetermined(0) ? scale * moved.mean(0) : 0));
        }
    }

    /** The row's noise is what the rest calls noise, shrunk again by the scale, since the effect takes its share. */
    SlotRow row() {
        double noise = estimator.noiseVariance;
        if (Double.isNaN(value)) {
            return ahead(variance == Double.POSITIVE_INFINITY ? variance : variance * noise, scale);
        }
        return Double.isNaN(innovation[0])
                ? with(value, 0, noise, effects.mean(), effects.variance())
                : with(
                        value - innovation[0] / scale,
                        1 / scale,
                        noise * (1 - 1 / (scale * scale)),
                        effects.mean(),
                        effects.variance());
    }

    private SlotRow ahead(double floor, double weight) {
        return with(before, weight, floor, before, variance);
    }

    private SlotRow with(double shift, double weight, double floor, double effect, double share) {
        double effectVariance =
                count == 0 || Double.isInfinite(share) ? Double.POSITIVE_INFINITY : share * squares / count;
        return new SlotRow(shift, weight, floor, scale, effects.average(), effect, effectVariance);
    }

    @Override
    public Estimate state() {
        return row().state(rest.state(), estimator.hasLevel);
    }

    @Override
    public Estimate signal() {
        return row().signal(rest.signal());
    }

    @Override
    public Answer forecast() {
        return Answer.of(state(), predicted(rest.forecast().signal()));
    }

    /** An effect goes on drifting through the cycles that a forecast spans, which widens it but leaves its mean. */
    private Estimate predicted(Estimate ofRest) {
        boolean known = ofRest.isDetermined(0) && variance < Double.POSITIVE_INFINITY;
        return known
                ? Estimates.of(before + scale * ofRest.mean(0), (1 + variance) * ofRest.variance(0))
                : Estimates.of(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public Update lastUpdate() {
        Update update = rest.lastUpdate();
        return new RestatedUpdate(
                update,
                ahead(0, scale).state(update.predicted(), estimator.hasLevel),
                predicted(update.predictedObservation()),
                scale,
                new Score(lastLogLikelihood(), lastSquares(), lastCount()));
    }

    @Override
    public double lastLogLikelihood() {
        return rest.lastLogLikelihood() - (lastCount() > 0 ? Math.log(scale) : 0);
    }

    @Override
    public double logLikelihood() {
        return rest.logLikelihood() - logScales;
    }

    @Override
    public void reset() {
        rest.reset();
        effects.reset();
        take(new double[] {Double.NaN, Double.NaN, 0, Double.POSITIVE_INFINITY, 1, 0, 0, 0});
    }

    @Override
    public void write(Packer to) {
        double[] numbers = {value, innovation[0], before, variance, scale, logScales, squares, count};
        to.write(numbers, numbers.length);
        effects.write(to);
        rest.write(to);
    }

    @Override
    public void read(Packer from) {
        double[] numbers = new double[8];
        from.read(numbers);
        take(numbers);
        effects.read(from);
        rest.read(from);
    }

    private void take(double[] numbers) {
        value = numbers[0];
        innovation[0] = numbers[1];
        before = numbers[2];
        variance = numbers[3];
        scale = numbers[4];
        logScales = numbers[5];
        squares = numbers[6];
        count = numbers[7];
    }
}
