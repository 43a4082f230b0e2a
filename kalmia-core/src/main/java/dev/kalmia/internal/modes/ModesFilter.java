package dev.kalmia.internal.modes;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.modes.ModeCalls.Call;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The interacting multiple model filter: mix the modes' states, step each mode's own filter, and weigh the modes by
 * their likelihoods. A step allocates nothing.
 *
 * <p>Source: Blom and Bar-Shalom (1988), The interacting multiple model algorithm for systems with Markovian switching
 * coefficients.
 */
final class ModesFilter implements Filter {
    private final ModesEstimator estimator;
    private final Mode[] modes;
    private final ModeCalls calls;
    private final MarkovChain chain;
    private final Interaction interaction;
    private final MixedView view;
    private final double[] nothing;
    private ModeProbabilities probabilities;
    private ModeProbabilities next;
    private @Nullable ModesFilter spare;
    private boolean started;
    private boolean ownSensor;
    private int lastCount;

    /** The likelihood so far is product · exp(logPart), since a logarithm costs as much as a small step. */
    private double product = 1;

    private double logPart;

    ModesFilter(ModesEstimator estimator) {
        this.estimator = estimator;
        modes = estimator.newModes();
        calls = new ModeCalls(modes, new ModeInputs(estimator.statedModel()));
        chain = estimator.newChain();
        interaction = new Interaction(modes, estimator.stateMixture(), estimator.stateCount());
        view = new MixedView(estimator, modes);
        nothing = new double[estimator.observations().size()];
        Arrays.fill(nothing, Double.NaN);
        probabilities = new ModeProbabilities(modes.length);
        next = new ModeProbabilities(modes.length);
        probabilities.set(estimator.prior());
    }

    @Override
    public void step(double interval, double[] y, double[] u) {
        int steps = steps(interval);
        if (steps == 1) {
            run(Call.STEP, interval, y, u);
        } else {
            runGap(Call.STEP, steps, y, u);
        }
    }

    @Override
    public void predict(double interval, double[] u) {
        int steps = chain.steps(interval);
        if (steps == 1) {
            run(Call.PREDICT, interval, nothing, u);
        } else {
            runGap(Call.PREDICT, steps, nothing, u);
        }
    }

    @Override
    public void update(double[] y, double[] u) {
        run(Call.UPDATE, 0, y, u);
    }

    @Override
    public void update(double[] y, double[][] c, double[][] r) {
        calls.setOwnSensor(c, r);
        run(Call.OWN_SENSOR, 0, y, ModeInputs.NONE);
    }

    @Override
    public Score score(double[] y, double[] u) {
        ModesFilter trial = copy();
        trial.update(y, u);
        return trial.lastScore();
    }

    @Override
    public Score score(double[] y, double[][] c, double[][] r) {
        ModesFilter trial = copy();
        trial.update(y, c, r);
        return trial.lastScore();
    }

    private ModesFilter copy() {
        if (spare == null) {
            spare = new ModesFilter(estimator);
        }
        spare.copyFrom(this);
        return spare;
    }

    /** Returns how many steps lead to the next row, of which all but the last {@link #crossGap}. */
    int steps(double interval) {
        return started ? chain.steps(interval) : 1;
    }

    void crossGap(double[] u) {
        run(Call.CROSS_GAP, 1, nothing, u);
    }

    private void runGap(Call last, int steps, double[] y, double[] u) {
        ModesFilter before = copy();
        try {
            for (int step = 1; step < steps; step++) {
                run(last == Call.STEP ? Call.CROSS_GAP : last, 1, nothing, u);
            }
            run(last, 1, y, u);
        } catch (RowException problem) {
            copyFrom(before);
            throw problem;
        }
    }

    private void run(Call call, double interval, double[] y, double[] u) {
        boolean running = started && !modes[0].isWaiting();
        double[] chances = chances(call, interval, running);
        next.predict(probabilities, chances);
        for (Mode mode : modes) {
            mode.begin();
        }
        try {
            if (running && chances != chain.staying()) {
                interaction.mix(next.origins);
            }
            calls.make(call, interval, y, u, next);
        } catch (RowException problem) {
            undo();
            throw problem;
        }
        weigh();
        ModeProbabilities last = probabilities;
        probabilities = next;
        next = last;
        started = true;
        ownSensor = call == Call.OWN_SENSOR;
        view.forget();
    }

    private double[] chances(Call call, double interval, boolean running) {
        if (call == Call.STEP && !running) {
            return !started && estimator.startsBeforeFirstRow() ? chain.over(1) : chain.staying();
        }
        return call == Call.UPDATE || call == Call.OWN_SENSOR ? chain.staying() : chain.over(interval);
    }

    private void undo() {
        for (Mode mode : modes) {
            mode.undo();
            if (!started) {
                mode.filter().reset();
            }
        }
    }

    private void weigh() {
        lastCount = calls.weigh(next);
        next.normalise();
        logPart += next.likelihoodExponent();
        product *= next.likelihoodScale();
        if (!(product > 1e-150 && product < 1e150)) {
            logPart += Math.log(product);
            product = 1;
        }
    }

    Mode[] modes() {
        return modes;
    }

    ModeProbabilities probabilities() {
        return probabilities;
    }

    /** Returns the answer for the modes' present beliefs under some probabilities, for good. */
    Answer answer(double[] weights) {
        return view.answer(weights);
    }

    @Override
    public Estimate state() {
        return view.state(probabilities.values);
    }

    @Override
    public Estimate snapshot() {
        return view.snapshot(probabilities.values);
    }

    @Override
    public Estimate signal() {
        return view.signal(probabilities.values);
    }

    @Override
    public double extra(int index) {
        return view.extra(index, probabilities.values);
    }

    @Override
    public Update lastUpdate() {
        return view.update(probabilities, lastScore(), ownSensor);
    }

    @Override
    public Answer forecast() {
        return view.forecast(probabilities.values);
    }

    private Score lastScore() {
        return new Score(lastLogLikelihood(), lastSquares(), lastCount);
    }

    @Override
    public int lastCount() {
        return lastCount;
    }

    /** The modes' own, averaged by their new probabilities. Under the model its mean is still the count of values. */
    @Override
    public double lastSquares() {
        double sum = 0;
        for (int j = 0; j < modes.length; j++) {
            sum += probabilities.values[j] * modes[j].filter().lastSquares();
        }
        return sum;
    }

    /** A row is an outlier only if no mode that could be in force explains it. */
    @Override
    public double unexplainedSquares() {
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < modes.length; j++) {
            if (probabilities.isPossible(j)) {
                least = Math.min(least, modes[j].filter().lastSquares());
            }
        }
        return least;
    }

    @Override
    public double notableSquares() {
        return unexplainedSquares();
    }

    @Override
    public double lastLogLikelihood() {
        return Math.log(probabilities.likelihoodScale()) + probabilities.likelihoodExponent();
    }

    @Override
    public double logLikelihood() {
        return logPart + Math.log(product);
    }

    @Override
    public long rowCount() {
        return modes[0].filter().rowCount();
    }

    @Override
    public String kernel() {
        return modes[0].filter().kernel();
    }

    @Override
    public long squareRootRowCount() {
        long most = 0;
        for (Mode mode : modes) {
            most = Math.max(most, mode.filter().squareRootRowCount());
        }
        return most;
    }

    @Override
    public @Nullable String remark() {
        return modes[Mixture.heaviest(probabilities.values)].filter().remark();
    }

    @Override
    public void reserve(int values) {
        for (Mode mode : modes) {
            mode.filter().reserve(values);
        }
    }

    @Override
    public void reset() {
        for (Mode mode : modes) {
            mode.filter().reset();
        }
        probabilities.set(estimator.prior());
        restored(false, 1, 0);
    }

    @Override
    public void copyFrom(Filter filter) {
        ModesFilter other = (ModesFilter) filter;
        for (int j = 0; j < modes.length; j++) {
            modes[j].filter().copyFrom(other.modes[j].filter());
        }
        probabilities.copyFrom(other.probabilities);
        restored(other.started, other.product, other.logPart);
    }

    @Override
    public void write(Packer to) {
        probabilities.write(to);
        for (Mode mode : modes) {
            mode.filter().write(to);
        }
        to.write(started ? 1 : 0);
        to.write(product);
        to.write(logPart);
    }

    @Override
    public void read(Packer from) {
        probabilities.read(from);
        for (Mode mode : modes) {
            mode.filter().read(from);
        }
        restored(from.read() != 0, from.read(), from.read());
    }

    private void restored(boolean hasStarted, double itsProduct, double itsLogPart) {
        started = hasStarted;
        product = itsProduct;
        logPart = itsLogPart;
        lastCount = 0;
        probabilities.forgetRow();
        view.forget();
    }
}
