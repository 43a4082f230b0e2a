package dev.kalmia.model;

import java.util.Locale;

/** The matrices of a {@link Model}. */
public enum Coefficient {
    /** A, states by states: one step of a discrete model. */
    TRANSITION,
    /** B, states by inputs: per step, or per unit of time in a continuous model. */
    INPUT_GAIN,
    /** Q, states by states: the covariance of one step's noise. */
    PROCESS_COVARIANCE,
    /** C, observations by states. */
    OBSERVATION,
    /** D, observations by inputs. */
    FEEDTHROUGH,
    /** R, observations by observations. */
    OBSERVATION_COVARIANCE,
    /** S, states by observations: the covariance of a row's observation noise with the next step's process noise. */
    CROSS_COVARIANCE,
    /** States by states: a continuous model's rate of change per unit of time. */
    DRIFT,
    /** States by states: a continuous model's noise covariance per unit of time. */
    DIFFUSION;

    /** Returns the name used in model files and messages, such as {@code process_covariance}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isCovariance() {
        return this == PROCESS_COVARIANCE || this == OBSERVATION_COVARIANCE || this == DIFFUSION;
    }

    boolean movesState() {
        return this != OBSERVATION && this != FEEDTHROUGH && this != OBSERVATION_COVARIANCE;
    }
}
