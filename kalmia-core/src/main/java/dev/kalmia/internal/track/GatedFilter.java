package dev.kalmia.internal.track;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;
import java.util.function.Supplier;

/**
 * A filter of one series that leaves out readings beyond a gate, and recovers when it is the filter that is wrong.
 *
 * <p>A rejected reading starts a challenger: a second filter that knows nothing of the past. Wild values disagree with
 * each other, and the challenger dies. After a real jump, or a wild first row, the readings agree with the challenger,
 * and it takes over. Should neither filter explain a long run of readings, they are used regardless.
 */
public final class GatedFilter {
    /** The readings in a row that make a jump real, where each must be judged as it comes. */
    private static final int CONFIRMATIONS = 4;

    /** The further rejections after which the gate gives way. */
    private static final int PATIENCE = 6;

    private final Thresholds thresholds;
    private final int confirmations;
    private final Packer packer = new Packer();
    private Hypothesis incumbent;
    private Hypothesis trial;
    private Hypothesis challenger;
    private Hypothesis judged;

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

    GatedFilter(Supplier<Hypothesis> hypotheses, Thresholds thresholds, int confirmations) {
        this.thresholds = thresholds;
        this.confirmations = confirmations;
        incumbent = hypotheses.get();
        trial = hypotheses.get();
        challenger = hypotheses.get();
        judged = incumbent;
    }

    public static GatedFilter of(Model model, Gate gate) {
        return of(() -> new Hypothesis(model), gate);
    }

    static GatedFilter of(Supplier<Hypothesis> hypotheses, Gate gate) {
        return new GatedFilter(hypotheses, new Thresholds(gate, 1), CONFIRMATIONS);
    }

    /** Takes a row, and says whether it was used, an outlier, or a restart. If this throws, nothing has changed. */
    public Verdict step(double interval, double[] y, double[] u) {
        if (!thresholds.isOn()) {
            return force(interval, y, u);
        }
        trial.copyFrom(incumbent);
        boolean computable = trial.tryStep(interval, y, u);
        judged = trial;
        challengerBegan = false;
        int present = presence(y);
        boolean passes = computable && passes(trial);
        boolean agrees = challengerSupport > 0 && challenger.tryStep(interval, y, u) && passes(challenger);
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
            challengerSupport = challenger.tryStep(interval, y, u) ? 1 : 0;
            challengerBegan = true;
        }
        doubted |= present;
        if (computable && rejections >= confirmations + PATIENCE) {
            return accept(present);
        }
        rejections = Math.min(rejections + 1, confirmations + PATIENCE);
        incumbent.skip(interval, u);
        return Verdict.OUTLIER;
    }

    /** Takes a row whatever the gate would say. */
    Verdict force(double interval, double[] y, double[] u) {
        incumbent.step(interval, y, u);
        judged = incumbent;
        challengerBegan = false;
        dismissChallenger();
        return Verdict.USED;
    }

    /** Moves to a row without its observations. */
    void skip(double interval, double[] u) {
        incumbent.skip(interval, u);
        if (challengerSupport > 0) {
            challenger.skip(interval, u);
        }
        judged = incumbent;
        challengerBegan = false;
    }

    private boolean passes(Hypothesis hypothesis) {
        int count = hypothesis.engine().lastCount();
        return count == 0 || hypothesis.unexplainedSquares() <= thresholds.of(count);
    }

    private boolean challengerWins(boolean incumbentPasses) {
        Engine rival = challenger.engine();
        if (rival.lastCount() == 0) {
            return false; // still diffuse, so it would have agreed with anything
        }
        if (incumbentPasses) {
            // A filter that coasts grows vague enough to pass a reading which the challenger explains far better.
            double lead = rival.lastLogLikelihood() - trial.engine().lastLogLikelihood();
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
        earlierLogLikelihood += incumbent.engine().logLikelihood();
        Hypothesis spare = incumbent;
        incumbent = challenger;
        challenger = spare;
        judged = incumbent;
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

    /** Returns the state after the last row, which for an outlier is the prediction. Ask again after each step. */
    public Engine engine() {
        return incumbent.engine();
    }

    /** Returns the filter that took the last row, even if it was an outlier: its last update has the innovation. */
    public Engine judged() {
        return judged.engine();
    }

    /** Returns the log-likelihood of the rows used, across restarts. */
    public double logLikelihood() {
        return earlierLogLikelihood + engine().logLikelihood();
    }

    Hypothesis incumbent() {
        return incumbent;
    }

    Hypothesis judgedHypothesis() {
        return judged;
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
        judged = incumbent;
        support = 0;
        earlierLogLikelihood = 0;
        dismissChallenger();
    }

    public byte[] save() {
        packer.startWriting();
        write(packer);
        return packer.finishWriting();
    }

    public void load(byte[] saved) {
        packer.startReading(saved);
        read(packer);
    }

    void write(Packer to) {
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

    void read(Packer from) {
        support = (int) from.read();
        earlierLogLikelihood = from.read();
        incumbent.read(from);
        judged = incumbent;
        rejections = (int) from.read();
        doubted = (int) from.read();
        challengerSupport = (int) from.read();
        if (challengerSupport > 0) {
            challenger.read(from);
        }
    }
}
