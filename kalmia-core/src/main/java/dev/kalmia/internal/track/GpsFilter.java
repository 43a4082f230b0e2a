package dev.kalmia.internal.track;

import dev.kalmia.track.Gate;

/** A gated filter of rows (latitude, longitude; accuracy or NaN), with intervals in seconds. */
public final class GpsFilter {
    /** The gate that tracks have unless another is asked for. */
    public static final Gate USUAL_GATE = Gate.at(0.9999);

    private final PlaneModel model;
    private final GatedFilter gated;

    public GpsFilter(PlaneModel model, Gate gate) {
        this.model = model;
        gated = GatedFilter.of(() -> new GpsHypothesis(model), gate);
    }

    public GatedFilter gated() {
        return gated;
    }

    /** Returns a stepper that serves many keys with this filter. */
    public KeyStepper stepper(double ticksPerSecond) {
        return new KeyStepper(gated, model.model(), ticksPerSecond);
    }

    /** Returns the estimate after the last row. */
    public Position motion() {
        return ((GpsHypothesis) gated.incumbent()).motion();
    }

    RollingPlane chart() {
        return ((GpsHypothesis) gated.incumbent()).chart();
    }
}
