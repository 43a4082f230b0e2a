package dev.kalmia.model;

/** A model's transition or observation as Java code. It must depend on its arguments alone, and be thread-safe. */
@FunctionalInterface
public interface StateFunction {
    /**
     * Writes the next state, or the observations without their noise. The arrays are used again, so keep none.
     *
     * @param state the state
     * @param inputs the row's inputs, in the order of {@link Model#inputNames()}
     * @param interval the time since the last row
     * @param result where to write every value
     */
    void apply(double[] state, double[] inputs, double interval, double[] result);
}
