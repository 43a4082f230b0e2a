package dev.kalmia.internal.road;

import dev.kalmia.track.Verdict;
import java.util.ArrayDeque;
import java.util.Arrays;

/** One key's rows that wait for later ones, and each lane's fixed-lag smoother. */
final class LagWindow<T extends Comparable<T>, R extends Row<T>> {
    private final int lag;
    private final Fleet.Listener<R> listener;
    private final Lag[] smoothers;

    /** For each lane, how many of the latest rows it has not answered. */
    private final int[] unanswered;

    private final ArrayDeque<R> rows = new ArrayDeque<>(1);

    LagWindow(KeyFilter<T> filter, int lag, Fleet.Listener<R> listener) {
        this.lag = lag;
        this.listener = listener;
        smoothers = new Lag[filter.laneCount()];
        unanswered = new int[smoothers.length];
        Arrays.setAll(smoothers, lane -> filter.estimator(lane).lag(lag));
    }

    /** Takes the row that the key's filter has just taken. */
    void add(R row, KeyFilter<T> filter) {
        for (int lane = 0; lane < smoothers.length; lane++) {
            Judgement judgement = filter.judgement(lane);
            if (filter.brokeOff(lane)) {
                restart(lane, filter.estimator(lane));
            }
            double[] y = row.observations(lane);
            if (judgement.verdict() == Verdict.OUTLIER) {
                y = new double[y.length];
                Arrays.fill(y, Double.NaN);
            }
            smoothers[lane].add(filter.interval(lane), y, row.inputs(lane), judgement.filter());
            unanswered[lane]++;
        }
        rows.addLast(row);
        int open = 0;
        for (int count : unanswered) {
            open = Math.max(open, count);
        }
        while (rows.size() > Math.min(lag, open)) {
            answerOldest();
        }
    }

    /** Nothing after a jump bears on the rows before it, so they get their answers now. */
    private void restart(int lane, Estimator estimator) {
        int rowsBack = rows.size();
        for (R row : rows) {
            if (--rowsBack < unanswered[lane]) {
                listener.smoothed(row, lane, smoothers[lane].answer(rowsBack));
            }
        }
        unanswered[lane] = 0;
        smoothers[lane] = estimator.afterJump().lag(lag);
    }

    /** Answers the oldest row from the rows so far, and tells whether there was one. */
    boolean answerOldest() {
        R row = rows.pollFirst();
        if (row == null) {
            return false;
        }
        for (int lane = 0; lane < smoothers.length; lane++) {
            if (unanswered[lane] > rows.size()) {
                listener.smoothed(row, lane, smoothers[lane].answer(--unanswered[lane]));
            }
        }
        listener.answered(row);
        return true;
    }
}
