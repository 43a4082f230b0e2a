package dev.kalmia.internal.road;

import java.util.Map;
import java.util.function.IntFunction;

/**
 * A whole series' answers, each from all the rows.
 *
 * @param kernel names the code that ran the filter
 * @param squareRootRows how many rows the filter took in square-root form
 * @param logLikelihood the filter's, of the whole series; NaN if the smoother does not find it
 * @param remarks what a user should be told, each with the first row that it concerns
 */
public record Smoothed(
        IntFunction<Answer> answers,
        String kernel,
        long squareRootRows,
        double logLikelihood,
        Map<String, Integer> remarks) {
    public Smoothed(IntFunction<Answer> answers, String kernel, long squareRootRows) {
        this(answers, kernel, squareRootRows, Double.NaN, Map.of());
    }
}
