package dev.kalmia.internal.fit;

/** A log-likelihood, and how many values had a finite, positive predicted variance. */
public record Totals(double logLikelihood, long predictedCount) {
    Totals(Evaluation pass) {
        this(pass.logLikelihood(), pass.count());
    }
}
