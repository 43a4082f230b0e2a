package dev.kalmia.model;

/** The slopes of a {@link StateFunction}. It must depend on its arguments alone, and be thread-safe. */
@FunctionalInterface
public interface StateJacobian {
    /**
     * Writes the slopes at a state. The arrays are used again, so keep none.
     *
     * @param state the state
     * @param inputs the row's inputs, in the order of {@link Model#inputNames()}
     * @param interval the time since the last row
     * @param slopes {@code slopes[value][state]}, which comes filled with zeros
     */
    void apply(double[] state, double[] inputs, double interval, double[][] slopes);
}
