package dev.kalmia.simulate;

/**
 * The shape of simulated noise. Independent draws of this shape are mixed to give the model's covariances, so each law
 * has the same first and second moments. The prior is drawn in the same way.
 */
public enum NoiseLaw {
    /** The normal distribution. */
    GAUSSIAN,
    /** Even between two bounds, √3 standard deviations from the mean. */
    UNIFORM,
    /** The double exponential, with heavier tails than the normal. */
    LAPLACE
}
