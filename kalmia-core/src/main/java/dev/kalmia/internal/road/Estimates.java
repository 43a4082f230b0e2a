package dev.kalmia.internal.road;

import dev.kalmia.filter.Estimate;
import dev.kalmia.internal.engine.Belief;
import dev.kalmia.internal.engine.Moments;
import dev.kalmia.model.Model;
import java.util.AbstractList;
import java.util.List;

/** Estimates as plain numbers: the means, then the covariance by rows, of which the lower triangle counts. */
public final class Estimates {
    private Estimates() {}

    /** Takes the array for its own. An infinite variance marks a quantity as not determined. */
    public static Estimate of(String kind, int size, double[] numbers) {
        // Names serve only messages, so they are made when one is needed.
        List<String> names = new AbstractList<>() {
            @Override
            public String get(int index) {
                return kind + " " + index;
            }

            @Override
            public int size() {
                return size;
            }
        };
        return new Moments(names, numbers);
    }

    /** Returns an estimate's numbers, which must not be changed. */
    public static double[] numbersOf(Estimate estimate) {
        if (estimate instanceof Moments moments) {
            return moments.values;
        }
        int n = estimate.size();
        double[] numbers = new double[n + n * n];
        for (int i = 0; i < n; i++) {
            numbers[i] = estimate.isDetermined(i) ? estimate.mean(i) : 0;
            for (int j = 0; j <= i; j++) {
                boolean known = i == j || (estimate.isDetermined(i) && estimate.isDetermined(j));
                numbers[n + i * n + j] = known ? estimate.covariance(i, j) : 0;
            }
        }
        return numbers;
    }

    /** Returns the covariance that a model starts with, whatever the kind of its prior. */
    public static double[][] priorCovariance(Model model) {
        return Belief.priorCovariance(model);
    }

    /** Returns the estimate of one observed quantity. */
    public static Estimate of(double mean, double variance) {
        return of("observation", 1, new double[] {mean, variance});
    }
}
