package dev.kalmia.cli.internal.design;

import dev.kalmia.fit.Transform;
import dev.kalmia.model.Model;

/** Turns a model's observations into the data's units: out of the logarithm, and angles into one turn. */
record DataUnits(Model model, Transform transform) {
    double unwrapped(double value) {
        return transform.invert(value);
    }

    double shown(int observation, double value) {
        if (model.angleNames().isEmpty()
                || !model.angleNames().contains(model.observationNames().get(observation))) {
            return unwrapped(value);
        }
        double turn = value - 360 * Math.floor(value / 360);
        return turn < 360 ? turn : 0;
    }
}
