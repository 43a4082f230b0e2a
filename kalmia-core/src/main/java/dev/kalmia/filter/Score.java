package dev.kalmia.filter;

/**
 * How well an observation agrees with its prediction.
 *
 * @param logLikelihood the row's term of the log-likelihood
 * @param normalisedInnovationSquared e' F⁻¹ e, which is chi-squared if the model is right and its noise Gaussian
 * @param degreesOfFreedom the number of values in that sum. One that is missing, could not be predicted yet, or was
 *     known exactly does not count
 */
public record Score(double logLikelihood, double normalisedInnovationSquared, int degreesOfFreedom) {}
