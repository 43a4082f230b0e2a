package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.data.Numbers;
import dev.kalmia.cli.internal.job.Extra;
import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.report.StatePlot;
import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Update;
import dev.kalmia.fit.Transform;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.NormalScores;
import dev.kalmia.track.Verdict;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where each of a channel's results stands in a row of numbers, and how it is worked out. NaN is an empty cell. A
 * group that nobody wants takes no room, and its offset is -1. Immutable.
 */
public final class ResultLayout {
    private static final Verdict[] VERDICTS = Verdict.values();

    final Channel channel;
    final int observations;
    final int states;

    // Pairs of a mean and a standard deviation.
    final int signal;
    final int state;
    final int predicted;
    final int innovation;

    /** Each innovation as a standard normal number, for the diagnostics. */
    final int normalised;

    /** Pairs of 95% bounds. */
    final int band;

    /** The normalised innovation squared, then the log-likelihood's term. */
    final int score;

    final int gain;
    final int predictorGain;
    final int covariance;

    /** The first of the quantities that the estimator reports beside its state. */
    final int extra;

    /** What the gate did, by its place among the verdicts. */
    final int verdict;

    /** Each observation's drawn paths, side by side. */
    final int draw;

    final int drawCount;
    final int extraCount;
    private int width;

    private final Plans plans;
    private final Function<Plan, ResultLayout> maker;
    private final Map<String, ResultLayout> byRecipe = new ConcurrentHashMap<>();

    ResultLayout(Plans plans, Set<Extra> extras, boolean banded, boolean gated, int draws) {
        this(plans, plans.channel(), extras, banded, gated, draws);
    }

    private ResultLayout(Plans plans, Channel channel, Set<Extra> extras, boolean banded, boolean gated, int draws) {
        this.plans = plans;
        this.channel = channel;
        maker = plan -> new ResultLayout(plans, plans.channel(plan), extras, banded, gated, draws);
        extraCount = plans.extras().size();
        observations = channel.observations().size();
        states = channel.states().size();
        signal = take(true, 2 * observations);
        state = take(true, 2 * states);
        predicted = take(extras.contains(Extra.PREDICTED), 2 * states);
        innovation = take(extras.contains(Extra.INNOVATIONS) && !channel.isTrack(), 2 * observations);
        normalised = take(innovation >= 0, observations);
        score = take(extras.contains(Extra.INNOVATIONS), 2);
        gain = take(extras.contains(Extra.GAIN), states * observations);
        predictorGain = take(extras.contains(Extra.PREDICTOR_GAIN), states * observations);
        covariance = take(extras.contains(Extra.COVARIANCE), states * states);
        band = take(banded, 2 * observations);
        extra = take(true, extraCount);
        verdict = take(gated, 1);
        drawCount = draws;
        draw = take(draws > 0, draws * observations);
    }

    /** Returns the same places, to be filled from the states of a key's own recipe. */
    public ResultLayout of(@Nullable String key) {
        if (!plans.isMixed()) {
            return this;
        }
        Plan plan = plans.of(key);
        return byRecipe.computeIfAbsent(plan.description(), any -> maker.apply(plan));
    }

    private int take(boolean wanted, int count) {
        width += wanted ? count : 0;
        return wanted ? width - count : -1;
    }

    public int width() {
        return width;
    }

    /** Returns a row in which nothing is known yet. */
    public double[] blank() {
        double[] row = new double[width];
        Arrays.fill(row, Double.NaN);
        return row;
    }

    /** Tells whether {@link #putUpdate} has anything to do. */
    public boolean wantsUpdate() {
        return predicted >= 0 || score >= 0 || gain >= 0 || predictorGain >= 0;
    }

    public void putAnswer(Answer answer, double[] row) {
        Estimate observed = answer.signal();
        for (int i = 0; i < extraCount; i++) {
            row[extra + i] = answer.extra(i);
        }
        for (int i = 0; i < observations; i++) {
            boolean known = observed.isDetermined(i);
            double mean = known ? observed.mean(i) : Double.NaN;
            double variance = known ? observed.variance(i) : Double.NaN;
            row[signal + 2 * i] = inDataUnits(i, mean);
            row[signal + 2 * i + 1] = known ? channel.transform().standardDeviation(mean, variance) : Double.NaN;
            if (band >= 0) {
                row[band + 2 * i] = inDataUnits(i, known ? answer.bound(i, -StatePlot.BAND) : Double.NaN);
                row[band + 2 * i + 1] = inDataUnits(i, known ? answer.bound(i, StatePlot.BAND) : Double.NaN);
            }
        }
        Estimate shown = channel.shown(answer.state());
        putStates(shown, row, state);
        for (int i = 0; covariance >= 0 && i < states; i++) {
            for (int j = 0; j < states; j++) {
                boolean known = shown.isDetermined(i) && shown.isDetermined(j);
                row[covariance + i * states + j] = known ? shown.covariance(i, j) : Double.NaN;
            }
        }
    }

    /** Puts one row of a drawn path straight among the results, whose rows may be very wide. */
    public void putDraw(int path, double[] signals, Numbers results, int row) {
        for (int i = 0; i < observations; i++) {
            results.set(row, draw + i * drawCount + path, inDataUnits(i, signals[i]));
        }
    }

    private double inDataUnits(int observation, double value) {
        if (channel.isAngle(observation)) {
            return wrapped(value);
        }
        return channel.transform() == Transform.NONE
                ? value
                : channel.transform().invert(value);
    }

    private static double wrapped(double degrees) {
        double turn = degrees - 360 * Math.floor(degrees / 360);
        return turn >= 360 ? 0 : turn;
    }

    private void putStates(Estimate shown, double[] row, int at) {
        for (int i = 0; i < states; i++) {
            boolean known = shown.isDetermined(i);
            double mean = known ? shown.mean(i) : Double.NaN;
            row[at + 2 * i] = channel.isAngleState(i) ? wrapped(mean) : mean;
            row[at + 2 * i + 1] = known ? shown.standardDeviation(i) : Double.NaN;
        }
    }

    /** Puts what a filter and the gate made of the row that the filter has just taken. */
    public void putUpdate(Filter filter, Verdict judged, double[] row) {
        putVerdict(judged, row);
        if (score >= 0) {
            row[score] = filter.lastCount() > 0 ? filter.lastSquares() : Double.NaN;
            row[score + 1] = judged == Verdict.OUTLIER ? 0 : filter.lastLogLikelihood();
        }
        if (predicted >= 0 || innovation >= 0 || gain >= 0 || predictorGain >= 0) {
            putUpdate(filter.lastUpdate(), row);
        }
    }

    private void putUpdate(Update update, double[] row) {
        if (predicted >= 0) {
            putStates(channel.shown(update.predicted()), row, predicted);
        }
        if (innovation >= 0) {
            Estimate expected = update.predictedObservation();
            for (int i = 0; i < observations; i++) {
                boolean known = update.hasInnovation(i);
                row[innovation + 2 * i] = known ? update.innovation(i) : Double.NaN;
                row[innovation + 2 * i + 1] = known ? expected.standardDeviation(i) : Double.NaN;
                row[normalised + i] = NormalScores.of(update, i);
            }
        }
        for (int j = 0; j < observations; j++) {
            int column = j;
            if (gain >= 0) {
                putGains(new GainColumn(update, j, i -> update.gain(i, column)), row, gain + j);
            }
            if (predictorGain >= 0) {
                putGains(new GainColumn(update, j, i -> update.predictorGain(i, column)), row, predictorGain + j);
            }
        }
    }

    private void putGains(GainColumn column, double[] row, int at) {
        Estimate shown = channel.shown(column);
        for (int i = 0; i < states; i++) {
            row[at + i * observations] = shown.isDetermined(i) ? shown.mean(i) : Double.NaN;
        }
    }

    /** Tells whether a row has an estimate of every observed quantity. */
    public boolean isDetermined(double[] row) {
        for (int i = 0; i < observations; i++) {
            if (Double.isNaN(row[signal + 2 * i])) {
                return false;
            }
        }
        return true;
    }

    public void putVerdict(Verdict judged, double[] row) {
        if (verdict >= 0) {
            row[verdict] = Arrays.asList(VERDICTS).indexOf(judged);
        }
    }

    Verdict verdict(double[] row) {
        return verdict < 0 || Double.isNaN(row[verdict]) ? Verdict.USED : VERDICTS[(int) row[verdict]];
    }

    boolean isOutlier(double[] row) {
        return verdict(row) == Verdict.OUTLIER;
    }
}
