package dev.kalmia.internal.discrete;

import dev.kalmia.internal.linalg.Exponential;
import java.util.Arrays;

/** A group of states with its own drift F and diffusion W. */
final class StateGroup {
    enum Form {
        /** F = [a]. */
        DECAY,
        /** F = [[0, ω], [−ω, 0]], with the same noise on both states. */
        ROTATION,
        /** F = [[0, 1], [0, −λ]], with independent noises. */
        DAMPED_VELOCITY,
        EXPONENTIAL
    }

    final int[] states;
    final double[] drift;
    final double[] diffusion;
    final Exponential result;
    private final int n;
    private final Form form;

    StateGroup(int n, int[] states, double[] drift, double[] diffusion, Form form) {
        this.n = n;
        this.states = states;
        this.drift = drift;
        this.diffusion = diffusion;
        this.form = form;
        result = new Exponential(states.length);
    }

    static StateGroup of(int n, int[] states, double[] f, double[] w) {
        Form form = Form.EXPONENTIAL;
        if (states.length == 1) {
            form = Form.DECAY;
        } else if (states.length == 2 && f[0] == 0 && w[1] == 0) {
            if (f[3] == 0 && f[1] == -f[2] && w[0] == w[3]) {
                form = Form.ROTATION;
            } else if (f[1] == 1 && f[2] == 0 && f[3] < 0) {
                form = Form.DAMPED_VELOCITY;
            }
        }
        return new StateGroup(n, states, f, w, form);
    }

    /** Writes this block's part of A and Q. The axes of a motion are alike, so it takes a twin's result if it can. */
    void write(double interval, StateGroup previous, double[] target) {
        int k = states.length;
        if (previous != this && Arrays.equals(drift, previous.drift) && Arrays.equals(diffusion, previous.diffusion)) {
            System.arraycopy(previous.result.transition, 0, result.transition, 0, k * k);
            System.arraycopy(previous.result.noise, 0, result.noise, 0, k * k);
        } else {
            switch (form) {
                case DECAY -> decay(interval);
                case ROTATION -> rotate(interval);
                case DAMPED_VELOCITY -> damp(interval);
                case EXPONENTIAL -> result.compute(drift, diffusion, interval);
            }
        }
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < k; j++) {
                target[states[i] * n + states[j]] = result.transition[i * k + j];
                target[n * n + states[i] * n + states[j]] = result.noise[i * k + j];
            }
        }
    }

    private void decay(double t) {
        double exponent = 2 * drift[0] * t;
        result.transition[0] = Math.exp(exponent / 2);
        result.noise[0] = diffusion[0] == 0 ? 0 : diffusion[0] * t * relativeGrowth(exponent);
    }

    /** (eˣ − 1) / x. */
    private static double relativeGrowth(double x) {
        return x == 0 ? 1 : Math.expm1(x) / x;
    }

    private void rotate(double t) {
        double[] a = result.transition;
        a[0] = Math.cos(drift[1] * t);
        a[1] = Math.sin(drift[1] * t);
        a[2] = -a[1];
        a[3] = a[0];
        result.noise[0] = diffusion[0] * t;
        result.noise[3] = result.noise[0];
    }

    private void damp(double t) {
        double x = -drift[3] * t;
        double share = relativeGrowth(-x);
        double decay = Math.exp(-x);
        double[] a = result.transition;
        a[0] = 1;
        a[1] = t * share;
        a[3] = decay;
        double[] q = result.noise;
        double w = diffusion[3];
        q[3] = w * t * share * (1 + decay) / 2;
        q[1] = w * a[1] * a[1] / 2;
        q[2] = q[1];
        q[0] = diffusion[0] * t + w * t * t * t * positionShare(x, share, decay);
    }

    /** (1 − 2 (1 − e⁻ˣ) / x + (1 − e⁻²ˣ) / 2x) / x², by its series where that would cancel. */
    private static double positionShare(double x, double share, double decay) {
        if (x > 0.5) {
            return (1 - share * (3 - decay) / 2) / (x * x);
        }
        double sum = 0;
        double term = 1.0 / 6;
        double power = 4;
        for (int k = 4; Math.abs(term * power) > 1e-18; k++) {
            sum += term * (power - 2);
            term *= -x / k;
            power *= 2;
        }
        return sum;
    }
}
