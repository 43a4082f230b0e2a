package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.engine.RowReader;
import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.EquationChecks;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.road.Draws;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Sampler;
import dev.kalmia.internal.road.SavedState;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The extended, iterated and unscented filters and their smoothers, for a model of formulas or lambdas. */
public final class NonlinearEstimator implements Estimator {
    private final Model stated;
    private final NonlinearModel model;
    private final List<String> extras;

    public NonlinearEstimator(Model stated) {
        this.stated = stated;
        model = new NonlinearModel(stated);
        List<String> names = new ArrayList<>();
        for (String output : model.outputNames) {
            names.addAll(List.of(output, output + "_sd"));
        }
        extras = List.copyOf(names);
    }

    @Override
    public Model statedModel() {
        return stated;
    }

    @Override
    public List<String> observations() {
        return stated.observationNames();
    }

    @Override
    public List<String> inputs() {
        return stated.inputNames();
    }

    @Override
    public boolean isContinuous() {
        return model.countsTime;
    }

    @Override
    public int stateCount() {
        return model.n;
    }

    @Override
    public List<String> extras() {
        return extras;
    }

    @Override
    public Map<String, String> identity() {
        Definition definition = model.equations.definition;
        Map<String, String> parts = SavedState.describe(stated, model.equations.base.matrices()::get);
        parts.putAll(definition.describe(SavedState::exact));
        if (definition.hasLambda()) {
            // Code cannot be compared, so the caller answers for its staying the same.
            parts.put(
                    "lambdas",
                    "transition " + (definition.transition != null) + ", observation "
                            + (definition.observation != null));
        }
        return parts;
    }

    @Override
    public String layout() {
        List<String> diffuse = new ArrayList<>();
        for (int state : new FirstRow(model).diffuse) {
            diffuse.add(stated.stateNames().get(state));
        }
        return "nonlinear states " + stated.stateNames() + ", observations " + observations() + ", inputs " + inputs()
                + ", diffuse states " + diffuse;
    }

    @Override
    public Filter filter() {
        return new NonlinearFilter(model, true);
    }

    @Override
    public Sampler sampler(Draws draws) {
        return new NonlinearSampler(model, draws);
    }

    @Override
    public Model linearLikeness(Series series) {
        return Likeness.of(model, series);
    }

    @Override
    public Lag lag(int rows) {
        return new PathSmoother(model, rows);
    }

    /** Returns a filter that takes every row in square-root form, which the compiled rows are tested against. */
    public Filter squareRootFilter() {
        return new NonlinearFilter(model, false);
    }

    /** Starts diffuse if every state may. Otherwise the prior is all there is, and one that reads its row follows a jump. */
    @Override
    public Estimator afterJump() {
        boolean mayForget =
                new FirstRow(model).diffuse.length == 0 && stated.prior().kind() != Prior.Kind.DIFFUSE;
        for (int i = 0; mayForget && i < model.n; i++) {
            mayForget = EquationChecks.whyNotDiffuse(model.equations, i) == null;
        }
        for (Formula formula : model.equations.definition.formulas.values()) {
            mayForget &= !formula.isOfPrior();
        }
        return mayForget
                ? new NonlinearEstimator(
                        stated.toBuilder().prior(Prior.diffuse()).build())
                : this;
    }

    @Override
    public Smoothed smooth(Series series) {
        PathSmoother smoother = new PathSmoother(model, Integer.MAX_VALUE);
        NonlinearFilter filter = smoother.filter;
        RowReader rows = new RowReader(stated, series);
        Map<String, Integer> remarks = new LinkedHashMap<>();
        for (int row = 0; row < series.rowCount(); row++) {
            rows.read(row);
            smoother.add(series.interval(row), rows.y, rows.u, filter);
            String remark = filter.remarkOnStep();
            if (remark != null) {
                remarks.putIfAbsent(remark, row);
            }
        }
        SmoothedPath path = smoother.smooth();
        remarks.putAll(smoother.remarks);
        return new Smoothed(path, filter.kernel(), filter.squareRootRowCount(), filter.logLikelihood(), remarks);
    }
}
