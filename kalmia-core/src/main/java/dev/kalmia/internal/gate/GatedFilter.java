package dev.kalmia.internal.gate;

import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Judgement;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;

/**
 * A filter of one series that leaves out readings beyond a gate, and recovers when it is the filter that is wrong.
 *
 * <p>A rejected reading starts a challenger: a second filter that knows nothing of the past. Wild values disagree with
 * each other, and the challenger dies. After a real jump, or a wild first row, the readings agree with the challenger,
 * and it takes over. Should neither filter explain a long run of readings, they are used regardless.
 */
public final class GatedFilter implements Judgement {
    /** The readings in a row that make a jump real, where each must be judged as it comes. */
    private static final int CONFIRMATIONS = 4;

    /** The further rejections after which the gate gives way. */
    private static final int PATIENCE = 6;

    private final Estimator estimator;
    private final Thresholds thresholds;
    private final int confirmations;
    private final Packer packer = new Packer();
    private Hypothesis incumbent;
    private Hypothesis trial;
    private Hypothesis challenger;
    private Filter judged;

    /** The readings that the incumbent has used, counted up to the confirmations. */
    private int support;

    /** The readings that the challenger has used; 0 if there is none. */
    private int challengerSupport;

    private int rejections;

    /** A bit for each observation in the rejected rows. Another sensor's good readings do not clear the doubt. */
    private int doubted;

    /** The log-likelihood of the filters that were replaced. */
    private double earlierLogLikelihood;

    private boolean challengerBegan;
    private final boolean canGate;
    private Verdict verdict = Verdict.USED;
    private boolean tookSquareRoots;

    GatedFilter(Estimator estimator, Thresholds thresholds, int confirmations) {
        this.estimator = estimator;
        canGate = estimator.canGate();
        this.thresholds = thresholds;
        this.confirmations = confirmations;
        incumbent = new Hypothesis(estimator);
        // With no gate there is never a rival, and a filter may be large.
        trial = thresholds.isOn() ? new Hypothesis(estimator) : incumbent;
        challenger = thresholds.isOn() ? new Hypothesis(estimator) : incumbent;
        judged = filter();
    }

    public static GatedFilter of(Estimator estimator, Gate gate) {
        return new GatedFilter(estimator, new Thresholds(gate, 1), CONFIRMATIONS);
    }

    /** Takes a row, and says whether it was used, an outlier, or a restart. If this throws, nothing has changed. */
    public Verdict step(double interval, double[] y, double[] u) {
        long before = filter().squareRootRowCount();
        verdict = thresholds.isOn() ? judge(interval, y, u) : force(interval, y, u);
        tookSquareRoots = filter().squareRootRowCount() > before;
        return verdict;
    }

    private Verdict judge(double interval, double[] y, double[] u) {
        trial.copyFrom(incumbent);
        boolean computable = trial.tryStep(interval, y, u);
        judged = trial.filter();
        challengerBegan = false;
        int present = presence(y);
        if (judged.repeatedAnOutlier() && judged.notableSquares() > thresholds.of(judged.lastCount())) {
            skip(interval, u);
            filter().leftOut(y);
            judged = trial.filter();
            return Verdict.OUTLIER;
        }
        boolean passes = computable && passes(trial);
        boolean agrees = challengerSupport > 0 && challenger.survives(interval, y, u) && passes(challenger);
        if (passes && (present & doubted) == 0) {
            if (!agrees) {
                dismissChallenger();
            }
            return accept(present);
        }
        if (agrees) {
            challengerSupport = Math.min(challengerSupport + 1, confirmations);
            if (challengerWins(passes)) {
                return promoteChallenger();
            }
        }
        if (passes) {
            dismissChallenger();
            return accept(present);
        }
        if (!agrees) {
            challenger.restart();
            challengerSupport = challenger.survives(interval, y, u) ? 1 : 0;
            challengerBegan = true;
        }
        doubted |= present;
        if (computable && rejections >= confirmations + PATIENCE) {
            return accept(present);
        }
        rejections = Math.min(rejections + 1, confirmations + PATIENCE);
        incumbent.skip(interval, u);
        filter().leftOut(y);
        return Verdict.OUTLIER;
    }

    /** Takes a row whatever the gate would say. */
    Verdict force(double interval, double[] y, double[] u) {
        filter().step(interval, y, u);
        judged = filter();
        challengerBegan = false;
        dismissChallenger();
        return Verdict.USED;
    }

    /** Moves to a row without its observations. */
    void skip(double interval, double[] u) {
        incumbent.skip(interval, u);
        if (challengerSupport > 0 && !challenger.survivesSkip(interval, u)) {
            challengerSupport = 0;
        }
        judged = filter();
        challengerBegan = false;
    }

    private boolean passes(Hypothesis hypothesis) {
        int count = hypothesis.filter().lastCount();
        return count == 0 || hypothesis.filter().unexplainedSquares() <= thresholds.of(count);
    }

    private boolean challengerWins(boolean incumbentPasses) {
        Filter rival = challenger.filter();
        if (rival.lastCount() == 0) {
            return false; // still diffuse, so it would have agreed with anything
        }
        if (incumbentPasses) {
            // A filter that coasts grows vague enough to pass a reading which the challenger explains far better.
            double lead = rival.lastLogLikelihood() - trial.filter().lastLogLikelihood();
            return 2 * lead > thresholds.of(rival.lastCount());
        }
        return challengerSupport >= confirmations || challengerSupport > support;
    }

    private Verdict accept(int present) {
        Hypothesis spare = incumbent;
        incumbent = trial;
        trial = spare;
        if (present != 0 && support < confirmations) {
            support++;
        }
        return Verdict.USED;
    }

    private Verdict promoteChallenger() {
        earlierLogLikelihood += filter().logLikelihood();
        Hypothesis spare = incumbent;
        incumbent = challenger;
        challenger = spare;
        judged = filter();
        support = challengerSupport;
        dismissChallenger();
        return Verdict.RESTARTED;
    }

    private void dismissChallenger() {
        challengerSupport = 0;
        rejections = 0;
        doubted = 0;
    }

    /** Beyond 31 observations some share a bit. */
    static int presence(double[] y) {
        int bits = 0;
        for (int i = 0; i < y.length; i++) {
            bits |= Double.isNaN(y[i]) ? 0 : 1 << (i % 31);
        }
        return bits;
    }

    @Override
    public Verdict verdict() {
        return verdict;
    }

    @Override
    public Filter filter() {
        return incumbent.filter();
    }

    @Override
    public Filter judged() {
        return judged;
    }

    @Override
    public boolean tookSquareRoots() {
        return tookSquareRoots;
    }

    /** Tells whether the last row started a challenger. */
    boolean challengerBegan() {
        return challengerBegan;
    }

    int challengerSupport() {
        return challengerSupport;
    }

    public void reset() {
        incumbent.reset();
        judged = filter();
        support = 0;
        earlierLogLikelihood = 0;
        dismissChallenger();
    }

    /** Forgets the past, as after a jump. */
    public void restart() {
        double soFar = earlierLogLikelihood + filter().logLikelihood();
        reset();
        incumbent.restart();
        earlierLogLikelihood = soFar;
    }

    byte[] save() {
        packer.startWriting();
        write(packer);
        return packer.finishWriting();
    }

    void load(byte[] saved) {
        packer.startReading(saved);
        read(packer);
    }

    public void write(Packer to) {
        if (!canGate) {
            filter().write(to);
            return;
        }
        to.write(support);
        to.write(earlierLogLikelihood);
        incumbent.write(to);
        to.write(rejections);
        to.write(doubted);
        to.write(challengerSupport);
        if (challengerSupport > 0) {
            challenger.write(to);
        }
    }

    public void read(Packer from) {
        if (!canGate) {
            filter().read(from);
            return;
        }
        support = (int) from.read();
        earlierLogLikelihood = from.read();
        incumbent.read(from);
        judged = filter();
        rejections = (int) from.read();
        doubted = (int) from.read();
        challengerSupport = (int) from.read();
        if (challengerSupport > 0) {
            // A state may come from a run that had a gate, though this one has none.
            challenger = challenger == incumbent ? new Hypothesis(estimator) : challenger;
            challenger.read(from);
        }
    }
}
