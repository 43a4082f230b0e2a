package dev.kalmia.model;

/** How a filter takes a nonlinear model's curves. All three give the Kalman filter where the model is linear. */
public enum FilterMethod {
    /** Exact slopes at the mean. It is the fastest, and right while the curves are gentle over the estimate's error. */
    EXTENDED,

    /**
     * The update goes to the posterior's mode, and the smoother to the most probable whole path. It suits a precise,
     * curved sensor after a vague prediction.
     */
    ITERATED,

    /** The functions' values at points around the mean, in place of slopes. It suits kinks and strong curves. */
    UNSCENTED
}
