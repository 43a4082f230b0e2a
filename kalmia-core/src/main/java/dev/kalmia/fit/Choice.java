package dev.kalmia.fit;

import java.util.List;

/**
 * The recipe that predicts a series best.
 *
 * @param recipe the winner, which observes {@code y}
 * @param fit its parameters
 * @param candidates all that were tried, the best first
 */
public record Choice(Recipe recipe, Fit fit, List<Candidate> candidates) {
    /** Copies the list. */
    public Choice {
        candidates = List.copyOf(candidates);
    }

    /**
     * A recipe that was tried.
     *
     * @param recipe the recipe
     * @param score the log density of its one-step predictions over the rows that all candidates predict, less half the
     *     logarithm of their number for each fitted quantity; higher is better
     */
    public record Candidate(Recipe recipe, double score) {}
}
