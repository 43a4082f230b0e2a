package dev.kalmia.internal.modes;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimates;
import dev.kalmia.internal.road.Filter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Reads the modes' filters as one, under some probabilities. Not thread-safe. */
final class MixedView {
    private final Mode[] modes;
    private final Mixture states;
    private final Mixture signals;
    private final List<String> stateNames;
    private final List<String> extras;
    private final double[][] parts;
    private final Moments state;
    private boolean current;

    MixedView(ModesEstimator estimator, Mode[] modes) {
        this.modes = modes;
        states = estimator.stateMixture();
        signals = estimator.signalMixture();
        stateNames = estimator.statedModel().stateNames();
        extras = estimator.extras();
        parts = new double[modes.length][];
        state = new Moments(stateNames);
    }

    /** Hears that the modes have moved on. */
    void forget() {
        current = false;
    }

    /** Returns the state until then. It allocates nothing while the modes are in covariance form. */
    Moments state(double[] weights) {
        if (!current) {
            mixStates(weights, state.values);
            current = true;
        }
        return state;
    }

    Moments snapshot(double[] weights) {
        Moments snapshot = new Moments(stateNames);
        mixStates(weights, snapshot.values);
        return snapshot;
    }

    private void mixStates(double[] weights, double[] out) {
        for (int j = 0; j < modes.length; j++) {
            double[] moments = modes[j].moments();
            parts[j] = moments.length > 0
                    ? moments
                    : Estimates.numbersOf(modes[j].filter().snapshot());
        }
        states.mix(parts, weights, out);
    }

    Estimate signal(double[] weights) {
        return signals.of(each(Filter::signal), weights);
    }

    private <T> List<T> each(Function<Filter, T> quantity) {
        return Arrays.stream(modes).map(mode -> quantity.apply(mode.filter())).toList();
    }

    /** The modes' own outputs come first, each followed by its standard deviation, and then the probabilities. */
    double extra(int index, double[] weights) {
        int own = extras.size() - modes.length;
        if (index >= own) {
            return weights[index - own];
        }
        boolean isDeviation = index > 0 && extras.get(index).equals(extras.get(index - 1) + "_sd");
        double mean = 0;
        for (int j = 0; j < modes.length; j++) {
            mean += weights[j] > 0 ? weights[j] * modes[j].filter().extra(isDeviation ? index - 1 : index) : 0;
        }
        double variance = 0;
        for (int j = 0; isDeviation && j < modes.length; j++) {
            double offset = modes[j].filter().extra(index - 1) - mean;
            double deviation = modes[j].filter().extra(index);
            variance += weights[j] > 0 ? weights[j] * (deviation * deviation + offset * offset) : 0;
        }
        return isDeviation ? Math.sqrt(variance) : mean;
    }

    private double[] extras(double[] weights) {
        double[] values = new double[extras.size()];
        Arrays.setAll(values, index -> extra(index, weights));
        return values;
    }

    Answer answer(double[] weights) {
        return new MixedAnswer(snapshot(weights), signal(weights), extras(weights));
    }

    Answer forecast(double[] weights) {
        List<Estimate> observed = each(filter -> filter.forecast().signal());
        return new MixedForecast(
                new MixedAnswer(snapshot(weights), signals.of(observed, weights), extras(weights)),
                observed,
                weights.clone(),
                signals);
    }

    Update update(ModeProbabilities probabilities, Score score, boolean ownSensor) {
        List<Update> updates = each(Filter::lastUpdate);
        double[] before = probabilities.predicted.clone();
        List<Estimate> expected =
                updates.stream().map(Update::predictedObservation).toList();
        Mixture mixture = ownSensor ? Mixture.ofPlain(expected.get(0).size()) : signals;
        return new MixedUpdate(
                updates,
                before,
                probabilities.values.clone(),
                states.of(updates.stream().map(Update::predicted).toList(), before),
                mixture.of(expected, before),
                mixture,
                score);
    }
}
