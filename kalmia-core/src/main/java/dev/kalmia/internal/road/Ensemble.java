package dev.kalmia.internal.road;

import java.util.List;

/**
 * The models whose forecasts are averaged.
 *
 * @param width multiplies the standard deviations, for what fitted members cannot know of their own errors
 */
public record Ensemble(List<Member> members, double width) {}
