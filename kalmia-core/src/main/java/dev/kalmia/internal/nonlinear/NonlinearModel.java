package dev.kalmia.internal.nonlinear;

import dev.kalmia.internal.formula.Definition;
import dev.kalmia.internal.formula.Elementary;
import dev.kalmia.internal.formula.Equations;
import dev.kalmia.internal.formula.Formula;
import dev.kalmia.internal.formula.Part;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the filters need of a model, in arrays. Immutable, and safe to share between threads. */
final class NonlinearModel {
    static final double TURN = 2 * Math.PI;

    final Model model;
    final Equations equations;
    final FilterMethod method;

    /** The numbers of states, noises and observations. */
    final int n;

    final int k;
    final int m;

    /** A row's <i>columns</i> are its inputs, and then at this place its interval. */
    final int inputCount;

    final boolean leadsIntoRow;
    final boolean countsTime;

    /** The length of a whole turn for each angle, and 0 for any other quantity. */
    final double[] stateTurns;

    final double[] sensorTurns;
    final double[] lows;
    final double[] highs;
    final List<String> outputNames;
    final CompiledModel code;

    NonlinearModel(Model model) {
        this.model = model;
        equations = Equations.of(model);
        Definition definition = equations.definition;
        method = definition.method;
        n = model.stateCount();
        k = equations.noises.roots.length;
        m = model.observationCount();
        inputCount = model.inputCount();
        leadsIntoRow = model.dynamicsLead().orElse(DynamicsLead.TO_NEXT_ROW) == DynamicsLead.INTO_THIS_ROW;
        countsTime = model.isContinuous();
        outputNames = definition.namesUnder(Formula.OUTPUTS);
        stateTurns = new double[n];
        lows = new double[n];
        highs = new double[n];
        for (int i = 0; i < n; i++) {
            String name = model.stateNames().get(i);
            double[] bounds = definition.bounds.get(name);
            stateTurns[i] = definition.radians.contains(name) ? TURN : 0;
            lows[i] = bounds == null ? Double.NEGATIVE_INFINITY : bounds[0];
            highs[i] = bounds == null ? Double.POSITIVE_INFINITY : bounds[1];
        }
        sensorTurns = new double[m];
        for (int s = 0; s < m; s++) {
            String name = model.observationNames().get(s);
            sensorTurns[s] = definition.radians.contains(name)
                    ? TURN
                    : model.angleNames().contains(name) ? 360 : 0;
        }
        StringBuilder shape =
                new StringBuilder(equations.shape()).append(method).append(leadsIntoRow);
        for (double[] numbers : new double[][] {stateTurns, sensorTurns, lows, highs}) {
            shape.append(Arrays.toString(numbers));
        }
        code = CompiledModel.of(shape.append(definition.observation != null).toString());
    }

    static double wrap(double angle, double turn) {
        return turn == 0 ? angle : Elementary.wrap(angle, turn);
    }

    double clamp(int state, double value) {
        return Math.max(lows[state], Math.min(highs[state], value));
    }

    /** Returns the lambda that stands for a part, if one does. */
    @SuppressWarnings("ReferenceEquality") // each part is one object
    Definition.@Nullable Lambda lambdaOf(Part part) {
        Definition definition = equations.definition;
        return part == equations.motion
                ? definition.transition
                : part == equations.sensors ? definition.observation : null;
    }

    /** Tells whether a value is linear in the states and the noises, so that its slopes say all there is. */
    boolean isAffine(Part part, int index) {
        return lambdaOf(part) == null && equations.terms.get(part.roots[index]).isAffine();
    }

    boolean isConstant(Part part) {
        for (int root : part.roots) {
            if (!equations.terms.get(root).isConstant()) {
                return false;
            }
        }
        return true;
    }

    boolean noiseReadsState() {
        for (Part part : List.of(equations.noises, equations.processNoise)) {
            for (int root : part.roots) {
                if (equations.terms.get(root).readsVariables()) {
                    return true;
                }
            }
        }
        return false;
    }
}
