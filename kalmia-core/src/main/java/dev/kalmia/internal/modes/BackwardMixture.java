package dev.kalmia.internal.modes;

import dev.kalmia.internal.engine.Decorrelation;
import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.linalg.Matrices;
import dev.kalmia.internal.linalg.SparseRows;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Linearisation;
import dev.kalmia.internal.smooth.BackwardInformationFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The backward half of the two-filter smoother for modes. What the later rows say of a row's state is a mixture over
 * the later modes, each part a square-root information filter, so no A, Q or prediction is ever inverted. Every part is
 * fused with every forward mode, and the pair is weighed by how well the two agree.
 *
 * <p>Helmick, Blair and Hoffman (1995) keep the parts few by matching their moments, which a part lacks while it says
 * nothing of some state. Here each mode keeps the few parts that matter most to the smoothed state, and each of the
 * others gives its weight to the nearest of those. Not thread-safe.
 */
final class BackwardMixture {
    /** The parts that each mode keeps. On a target that swerves, one loses 7% of the accuracy and eight gain 0.2%. */
    private static final int KEPT = 3;

    /** A forward mode with one backward part. */
    private final class Pair {
        final Factor state = new Factor(n, unknowns);
        final double[] moments = new double[n + n * n];
        Evidence later = silence;
        double weight;

        /** While parts are chosen: the nearest that is kept, and how far off it is. */
        int nearest;

        double distance;
    }

    /** What the later rows say under one run of modes, with that run's probability. */
    private final class Part {
        final Evidence evidence = new Evidence(n);
        int mode;
        double weight;
    }

    private final ModesFilter filter;
    private final Mode[] modes;
    private final int k;
    private final int n;
    private final int unknowns;
    private final Mixture mixture;
    private final Evidence silence;
    private final BackwardInformationFilter backward;
    private final Agreement agreement;

    /** For each forward mode, its pair with each part. */
    private final Pair[][] pairs;

    private int pairCount;
    private List<Part> parts = new ArrayList<>();
    private List<Part> nextParts = new ArrayList<>();

    /** The modes' filtered states a row earlier, and the mixture of them that each mode's step started from. */
    private final Factor[] earlier;

    private final Factor[] starts;
    private final FactorMixer earlierMixer;
    private final FactorMixer pairMixer;
    private final Factor spare;
    private final Linearisation[] rows;
    private final Decorrelation sensors;
    private final SparseRows transition;
    private final Ldl noise;
    private final double[] values;
    private final double[] identity;
    private final double[] work;

    /** Takes a filter that it may use up. */
    BackwardMixture(ModesEstimator estimator, ModesFilter filter) {
        this.filter = filter;
        modes = filter.modes();
        k = modes.length;
        n = estimator.stateCount();
        int m = estimator.observations().size();
        unknowns = modes[0].unknowns();
        mixture = estimator.stateMixture();
        silence = new Evidence(n);
        backward = new BackwardInformationFilter(new Layout(n));
        agreement = new Agreement(n);
        pairs = new Pair[k][k * KEPT];
        for (Pair[] ofMode : pairs) {
            Arrays.setAll(ofMode, unused -> new Pair());
        }
        for (int p = 0; p < k * KEPT; p++) {
            parts.add(new Part());
            nextParts.add(new Part());
        }
        earlier = new Factor[k];
        starts = new Factor[k];
        rows = new Linearisation[k];
        Arrays.setAll(earlier, unused -> new Factor(n, unknowns));
        Arrays.setAll(starts, unused -> new Factor(n, unknowns));
        Arrays.setAll(rows, unused -> new Linearisation(n, m));
        earlierMixer = new FactorMixer(mixture, k, n, unknowns);
        pairMixer = new FactorMixer(mixture, k * KEPT, n, unknowns);
        spare = new Factor(n, unknowns);
        sensors = new Decorrelation(new Layout(n), m, true);
        transition = new SparseRows(n);
        noise = new Ldl(n);
        values = new double[m];
        identity = new double[n * n];
        Matrices.setIdentity(identity, n);
        work = new double[Math.max(n * n, spare.workToDescribe(n))];
    }

    /** Starts at the end of a series. */
    void clear() {
        pairCount = 0;
    }

    /** Takes the step before the last one that it took, and returns the answer at that step's end. */
    Answer retract(RecordedStep step, boolean isOldest) {
        step.restore(filter);
        boolean isFirst = isOldest || modes[0].isWaiting();
        for (int j = 0; !isFirst && j < k; j++) {
            modes[j].read(earlier[j], work);
            earlierMixer.set(j, earlier[j]);
        }
        step.replay(filter);
        for (int j = 0; !isFirst && j < k; j++) {
            modes[j].filter().linearise(rows[j]);
        }
        if (modes[0].isWaiting()) {
            return filter.answer(filter.probabilities().values);
        }
        for (int j = 0; !step.endsAtRow() && j < k; j++) {
            Arrays.fill(rows[j].values, Double.NaN);
        }
        if (pairCount == 0) {
            pairWithSilence();
        }
        Answer answer = answer();
        if (!isFirst) {
            fuse(retractParts());
        }
        return answer;
    }

    private void pairWithSilence() {
        pairCount = 1;
        for (int j = 0; j < k; j++) {
            modes[j].read(pairs[j][0].state, work);
            pairs[j][0].later = silence;
            pairs[j][0].weight = filter.probabilities().values[j];
        }
    }

    /** Each mode's filter is given its smoothed state, so that the signal and the outputs are that mode's own. */
    private Answer answer() {
        double[] probabilities = new double[k];
        double[] weights = new double[pairCount];
        for (int j = 0; j < k; j++) {
            for (int p = 0; p < pairCount; p++) {
                weights[p] = pairs[j][p].weight;
                probabilities[j] += weights[p];
                if (weights[p] > 0) {
                    pairMixer.set(p, pairs[j][p].state);
                }
            }
            if (probabilities[j] > 0) {
                int heaviest = Mixture.heaviest(weights);
                pairMixer.mix(weights, heaviest, pairs[j][heaviest].state, spare);
                modes[j].take(spare);
            }
        }
        double total = Arrays.stream(probabilities).sum();
        Arrays.setAll(probabilities, j -> probabilities[j] / total);
        for (Pair[] ofMode : pairs) {
            for (int p = 0; p < pairCount; p++) {
                ofMode[p].weight /= total;
            }
        }
        return filter.answer(probabilities);
    }

    /** Carries each mode's kept parts back through its row and its step, and returns how many parts there are. */
    private int retractParts() {
        int count = 0;
        for (int j = 0; j < k; j++) {
            choose(pairs[j]);
            double[] origins = filter.probabilities().origins[j];
            earlierMixer.mix(origins, j, earlier[j], starts[j]);
            prepare(rows[j]);
            for (int p = 0; p < pairCount; p++) {
                Pair pair = pairs[j][p];
                if (pair.weight > 0) {
                    Evidence evidence = backward.evidence();
                    evidence.copyTail(pair.later);
                    turnToPrediction(evidence, pair, j);
                    backward.add(sensors);
                    backward.retract(transition, rows[j].offset, 0, noise);
                    Part part = nextParts.get(count++);
                    part.evidence.copyTail(evidence);
                    part.mode = j;
                    part.weight = pair.weight;
                }
            }
        }
        List<Part> used = parts;
        parts = nextParts;
        nextParts = used;
        return count;
    }

    private void prepare(Linearisation row) {
        Arrays.setAll(values, s -> row.values[s] - row.shift[s]);
        sensors.select(row.observation, row.observationNoise, values.length, values);
        sensors.read(values);
        transition.fill(row.transition);
        noise.factor(row.processNoise, 0, work);
    }

    /** Restates readings for the turn of each angle that the mode's step predicted. */
    private void turnToPrediction(Evidence evidence, Pair pair, int mode) {
        for (int i = 0; i < n; i++) {
            double predicted = rows[mode].offset[i];
            for (int j = 0; j < n; j++) {
                predicted += rows[mode].transition[i * n + j] * starts[mode].mean[j];
            }
            double turn = mixture.near(i, pair.moments[i], predicted) - pair.moments[i];
            for (int j = 0; turn != 0 && j <= i; j++) {
                evidence.values[j] += evidence.has(j) ? evidence.rows[j * n + i] * turn : 0;
            }
        }
    }

    /** Keeps the heaviest pair, and then each time the one that would lose most by giving way to its nearest. */
    private void choose(Pair[] ofMode) {
        int next = 0;
        for (int p = 0; p < pairCount; p++) {
            Pair pair = ofMode[p];
            pair.distance = Double.POSITIVE_INFINITY;
            if (pair.weight > 0) {
                pair.state.describe(identity, n, pair.moments, work);
            }
            next = pair.weight > ofMode[next].weight ? p : next;
        }
        for (int kept = 0; kept < KEPT && next >= 0; kept++) {
            int centre = next;
            double mostLost = 0;
            next = -1;
            for (int p = 0; p < pairCount; p++) {
                Pair pair = ofMode[p];
                double distance = p == centre || pair.weight == 0 ? 0 : distance(pair.moments, ofMode[centre].moments);
                if (kept == 0 || distance < pair.distance) {
                    pair.distance = distance;
                    pair.nearest = centre;
                }
                if (pair.weight * pair.distance > mostLost) {
                    mostLost = pair.weight * pair.distance;
                    next = p;
                }
            }
        }
        for (int p = 0; p < pairCount; p++) {
            Pair pair = ofMode[p];
            if (pair.nearest != p) {
                ofMode[pair.nearest].weight += pair.weight;
                pair.weight = 0;
            }
        }
    }

    /** About the sum over the states of the Bhattacharyya distance between their two Gaussians. */
    private double distance(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double a = first[n + i * n + i];
            double b = second[n + i * n + i];
            double offset = mixture.near(i, first[i], second[i]) - second[i];
            double spread = Math.sqrt(a) - Math.sqrt(b);
            if (a + b < Double.POSITIVE_INFINITY && (offset != 0 || spread != 0)) {
                sum += (offset * offset + 2 * spread * spread) / (a + b);
            }
        }
        return sum;
    }

    /**
     * Pairs every part with every mode a row earlier. A part's weight was found with the mixture that its step started
     * from, so a pair's is that weight, times the mode's share in the mixture, times how much better the mode agrees
     * with the part than the mixture does. No constant of the backward filter is needed.
     */
    private void fuse(int count) {
        pairCount = count;
        double highest = Double.NEGATIVE_INFINITY;
        for (int p = 0; p < count; p++) {
            Part part = parts.get(p);
            Factor start = starts[part.mode];
            spare.copyFrom(start);
            double usual = agreement.inform(spare, part.evidence);
            int usualCount = agreement.count();
            for (int j = 0; j < k; j++) {
                Pair pair = pairs[j][p];
                pair.later = part.evidence;
                pair.weight = Math.log(part.weight) + Math.log(filter.probabilities().origins[part.mode][j]);
                if (pair.weight > Double.NEGATIVE_INFINITY) {
                    pair.state.copyFrom(earlier[j]);
                    for (int i = 0; i < n; i++) {
                        pair.state.mean[i] = mixture.near(i, pair.state.mean[i], start.mean[i]);
                    }
                    double own = agreement.inform(pair.state, part.evidence);
                    boolean compares = agreement.count() == usualCount || own == Double.NEGATIVE_INFINITY;
                    pair.weight += compares && usual > Double.NEGATIVE_INFINITY ? own - usual : 0;
                }
                highest = Math.max(highest, pair.weight);
            }
        }
        for (Pair[] ofMode : pairs) {
            for (int p = 0; p < count; p++) {
                ofMode[p].weight = Math.exp(ofMode[p].weight - highest);
            }
        }
        // Exact readings that rounding has set against every mode say nothing that can be used.
        pairCount = highest > Double.NEGATIVE_INFINITY ? count : 0;
    }
}
