package dev.kalmia.internal.modes;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.Structure;
import dev.kalmia.internal.linear.LinearEstimator;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The estimator of a model with modes, over the estimators of the modes' own models. */
public final class ModesEstimator implements Estimator {
    private final Model model;
    private final Modes modes;
    private final List<Estimator> estimators;
    private final double[] prior;
    private final double[] stateTurns;
    private final List<String> extras = new ArrayList<>();

    /** The structure of the one kernel that serves the linear modes, if there are any. */
    private final @Nullable Structure structure;

    public ModesEstimator(Model model) {
        this(
                model,
                model.modes().orElseThrow().models().stream()
                        .map(Estimators::of)
                        .toList(),
                model.modes().orElseThrow().prior());
    }

    private ModesEstimator(Model model, List<Estimator> estimators, double[] prior) {
        this.model = model;
        this.estimators = estimators;
        this.prior = prior;
        modes = model.modes().orElseThrow();
        structure = estimators.stream()
                .filter(LinearEstimator.class::isInstance)
                .map(estimator -> tiedStructure(estimator.statedModel()))
                .reduce(Structure::union)
                .orElse(null);
        stateTurns = Turns.ofStates(modes.models());
        extras.addAll(estimators.get(0).extras());
        modes.names().forEach(name -> extras.add("probability_" + name));
    }

    /** The spread of the modes' means correlates all states, as a prior would that ties them. */
    private static Structure tiedStructure(Model mode) {
        int n = mode.stateCount();
        double[][] tied = new double[n][n];
        for (int i = 0; i < n; i++) {
            Arrays.fill(tied[i], 1);
            tied[i][i] = 2;
        }
        return Structure.of(mode.toBuilder()
                .prior(Prior.atFirstObservation(new double[n], tied))
                .build());
    }

    Mode[] newModes() {
        return estimators.stream()
                .map(estimator -> estimator instanceof LinearEstimator linear
                        ? new LinearMode(new Engine(linear.statedModel(), Objects.requireNonNull(structure)))
                        : new FormulaMode(estimator))
                .toArray(Mode[]::new);
    }

    MarkovChain newChain() {
        return new MarkovChain(modes, isContinuous());
    }

    Mixture stateMixture() {
        return new Mixture(model.stateNames(), stateTurns);
    }

    Mixture signalMixture() {
        return new Mixture(
                model.observationNames(), Turns.ofObservations(modes.models().get(0)));
    }

    double[] prior() {
        return prior;
    }

    boolean startsBeforeFirstRow() {
        return estimators.get(0).statedModel().prior().kind() == Prior.Kind.BEFORE_FIRST_OBSERVATION;
    }

    @Override
    public Model statedModel() {
        return model;
    }

    @Override
    public List<String> observations() {
        return model.observationNames();
    }

    @Override
    public List<String> inputs() {
        return model.inputNames();
    }

    @Override
    public boolean isContinuous() {
        return model.isContinuous();
    }

    @Override
    public int stateCount() {
        return model.stateCount();
    }

    @Override
    public List<String> extras() {
        return extras;
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("modes", modes.names().toString());
        for (int j = 0; j < estimators.size(); j++) {
            String name = modes.names().get(j);
            estimators.get(j).identity().forEach((part, text) -> parts.put(part + " of " + name, text));
            double[] chain = modes.dwell().length > 0 ? new double[] {modes.dwell()[j]} : modes.switching()[j];
            parts.put(
                    (modes.dwell().length > 0 ? "dwell of " : "switching from ") + name,
                    Arrays.stream(chain).mapToObj(SavedState::exact).toList().toString());
            parts.put("prior probability of " + name, SavedState.exact(modes.prior()[j]));
        }
        return parts;
    }

    @Override
    public String layout() {
        return "modes " + modes.names() + " of "
                + estimators.stream().map(Estimator::layout).toList();
    }

    @Override
    public Filter filter() {
        return new ModesFilter(this);
    }

    /** After a jump the prior's probabilities say as little as its state. A mode that cannot be reached stays out. */
    @Override
    public Estimator afterJump() {
        double[] reached = prior.clone();
        double[] chances = newChain().over(1);
        int k = reached.length;
        for (int e = 0; e < k * k * k; e++) {
            reached[e % k] = reached[e % k] > 0 || (reached[e / k % k] > 0 && chances[e % (k * k)] > 0) ? 1 : 0;
        }
        double count = Arrays.stream(reached).sum();
        List<Estimator> restarted =
                estimators.stream().map(Estimator::afterJump).toList();
        // A mode of formulas may have no diffuse start, and the modes must share their prior.
        boolean alike = restarted.stream()
                        .map(mode -> mode.statedModel().prior())
                        .distinct()
                        .count()
                == 1;
        return new ModesEstimator(
                model,
                alike ? restarted : estimators,
                Arrays.stream(reached).map(one -> one / count).toArray());
    }

    @Override
    public Smoothed smooth(Series series) {
        ModesSmoother smoother = new ModesSmoother(this, Integer.MAX_VALUE);
        Filter filter = smoother.ownFilter();
        double[] y = new double[series.observationCount()];
        double[] u = new double[series.inputCount()];
        Map<String, Integer> remarks = new LinkedHashMap<>();
        for (int row = 0; row < series.rowCount(); row++) {
            SeriesRows.read(series, row, y, u);
            smoother.add(series.interval(row), y, u, filter);
            String remark = filter.remark();
            if (remark != null) {
                remarks.putIfAbsent(remark, row);
            }
        }
        List<Answer> answers = smoother.answers();
        return new Smoothed(
                row -> answers.get(answers.size() - 1 - row),
                filter.kernel(),
                filter.squareRootRowCount(),
                filter.logLikelihood(),
                remarks);
    }

    @Override
    public Lag lag(int rows) {
        return new ModesSmoother(this, rows);
    }

    @Override
    public Model linearLikeness(Series series) {
        return AverageModel.of(
                estimators.stream().map(mode -> mode.linearLikeness(series)).toList(), inputs());
    }

    @Override
    public Sampler sampler(Draws draws) {
        return new ModesSampler(
                this, estimators.stream().map(mode -> mode.sampler(draws)).toList(), draws);
    }
}
