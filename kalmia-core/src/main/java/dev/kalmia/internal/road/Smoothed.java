package dev.kalmia.internal.road;

import java.util.function.IntFunction;

/**
 * A whole series' answers, each from all the rows.
 *
 * @param kernel names the code that ran the filter
 * @param squareRootRows how many rows the filter took in square-root form
 */
public record Smoothed(IntFunction<Answer> answers, String kernel, long squareRootRows) {}
