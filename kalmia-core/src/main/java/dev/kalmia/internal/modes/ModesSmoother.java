package dev.kalmia.internal.modes;

import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Packer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Keeps the last rows of a series, or all of them, and smooths them when one is asked for. Not thread-safe. */
final class ModesSmoother implements Lag {
    private final ModesFilter filter;
    private final BackwardMixture backward;
    private final int lag;
    private final Packer packer = new Packer();
    private final Deque<RecordedStep> steps = new ArrayDeque<>();

    /** The answers since the last row came, the newest first. */
    private final List<Answer> answers = new ArrayList<>();

    private int rows;

    ModesSmoother(ModesEstimator estimator, int lag) {
        this.lag = lag;
        filter = new ModesFilter(estimator);
        backward = new BackwardMixture(estimator, new ModesFilter(estimator));
    }

    @Override
    public Filter ownFilter() {
        return filter;
    }

    @Override
    public void add(double interval, double[] y, double[] u, Filter unused) {
        RecordedStep.take(filter, packer, interval, y, u, steps::addLast);
        answers.clear();
        if (rows <= lag) {
            rows++;
            return;
        }
        do {
            steps.removeFirst();
        } while (!steps.element().endsAtRow());
    }

    @Override
    public Answer answer(int rowsBack) {
        if (answers.isEmpty()) {
            backward.clear();
            for (Iterator<RecordedStep> earlier = steps.descendingIterator(); earlier.hasNext(); ) {
                RecordedStep step = earlier.next();
                Answer answer = backward.retract(step, !earlier.hasNext());
                if (step.endsAtRow()) {
                    answers.add(answer);
                }
            }
        }
        return answers.get(rowsBack);
    }

    /** Returns every row's answer, the newest first. */
    List<Answer> answers() {
        if (rows > 0) {
            answer(0);
        }
        return answers;
    }
}
