package dev.kalmia.internal.track;

import dev.kalmia.internal.engine.Engine;

/** A fix's e' F⁻¹ e, or NaN if it was missing or could not be predicted, and its term of the log-likelihood. */
public record Surprise(double squares, double logLikelihood) {
    public static final Surprise NONE = new Surprise(Double.NaN, 0);

    /** Returns that of an engine's last row. */
    public static Surprise of(Engine engine) {
        return new Surprise(engine.lastCount() == 0 ? Double.NaN : engine.lastSquares(), engine.lastLogLikelihood());
    }
}
