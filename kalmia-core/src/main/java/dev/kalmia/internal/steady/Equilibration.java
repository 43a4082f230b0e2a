package dev.kalmia.internal.steady;

import java.util.Arrays;

/**
 * A power of two for each state and observation, near its natural size. In these units a model looks the same whatever
 * units it was written in, and the change is exact.
 */
final class Equilibration {
    private final Plant plant;
    private final double[] states;
    private final double[] observations;

    private Equilibration(Plant plant) {
        this.plant = plant;
        states = new double[plant.states()];
        observations = new double[plant.observations()];
    }

    /** Sizes each state by the noise that reaches it, and the rest by how finely the sensors see them. */
    static Equilibration ofNoise(Plant plant) {
        Equilibration units = new Equilibration(plant);
        Arrays.setAll(units.states, i -> Math.sqrt(plant.q().get(i, i)));
        units.spreadForward();
        return units.complete();
    }

    /** Sizes each state by how finely the sensors see it, which suits states that grow with little noise. */
    static Equilibration ofSensors(Plant plant) {
        return new Equilibration(plant).complete();
    }

    /** Sizes each state by its steady error, where it has one. */
    static Equilibration ofErrors(Plant plant, double[][] covariance) {
        Equilibration units = new Equilibration(plant);
        Arrays.setAll(units.states, i -> Math.sqrt(covariance[i][i]));
        return units.complete();
    }

    /** Keeps the model's own units. */
    static Equilibration asGiven(Plant plant) {
        Equilibration units = new Equilibration(plant);
        Arrays.fill(units.states, 1);
        return units.complete();
    }

    private Equilibration complete() {
        for (int i = 0; i < states.length; i++) {
            if (states[i] == 0) {
                sizeObservations();
                spreadBack();
                spreadForward();
            }
            if (states[i] == 0) {
                states[i] = plant.q().get(i, i) > 0 ? Math.sqrt(plant.q().get(i, i)) : 1;
                spreadForward();
            }
        }
        sizeObservations();
        Arrays.setAll(states, i -> powerOfTwo(states[i]));
        Arrays.setAll(observations, j -> powerOfTwo(observations[j]));
        return this;
    }

    private static double powerOfTwo(double size) {
        return size == 0 ? 1 : Math.scalb(1.0, Math.max(-500, Math.min(500, Math.getExponent(size))));
    }

    private void sizeObservations() {
        Arrays.setAll(observations, j -> Math.max(Math.sqrt(plant.r().get(j, j)), largestTerm(plant.c(), j)));
    }

    private void spreadForward() {
        for (double[] before = {}; !Arrays.equals(before, states); ) {
            before = states.clone();
            Arrays.setAll(states, i -> states[i] > 0 ? states[i] : largestTerm(plant.a(), i));
        }
    }

    private void spreadBack() {
        for (double[] before = {}; !Arrays.equals(before, states); ) {
            before = states.clone();
            for (int i = 0; i < states.length; i++) {
                double effect =
                        Math.max(largestEffect(plant.c(), observations, i), largestEffect(plant.a(), before, i));
                if (states[i] == 0 && effect > 0) {
                    states[i] = 1 / effect;
                }
            }
        }
    }

    private double largestTerm(Matrix map, int row) {
        double largest = 0;
        for (int j = 0; j < states.length; j++) {
            largest = Math.max(largest, Math.abs(map.get(row, j)) * states[j]);
        }
        return largest;
    }

    private static double largestEffect(Matrix map, double[] sizes, int column) {
        double largest = 0;
        for (int i = 0; i < sizes.length; i++) {
            largest = sizes[i] > 0 ? Math.max(largest, Math.abs(map.get(i, column)) / sizes[i]) : largest;
        }
        return largest;
    }

    /** Returns the plant in these units. */
    Plant plant() {
        double[] perState = reciprocals(states);
        double[] perObservation = reciprocals(observations);
        return new Plant(
                transitionIn(plant.a()),
                plant.c().scaled(perObservation, states),
                plant.q().scaled(perState, perState),
                plant.r().scaled(perObservation, perObservation),
                plant.s().scaled(perState, perObservation));
    }

    Matrix transitionIn(Matrix transition) {
        return transition.scaled(reciprocals(states), states);
    }

    Matrix covarianceIn(Matrix covariance) {
        return covariance.scaled(reciprocals(states), reciprocals(states));
    }

    Matrix gainIn(Matrix gain) {
        return gain.scaled(reciprocals(states), observations);
    }

    Matrix covarianceOut(Matrix covariance) {
        return covariance.scaled(states, states);
    }

    Matrix gainOut(Matrix gain) {
        return gain.scaled(states, reciprocals(observations));
    }

    /** Converts one entry of a gain back to the model's units. */
    double gainOut(double value, int state, int observation) {
        return value * states[state] / observations[observation];
    }

    private static double[] reciprocals(double[] sizes) {
        double[] reciprocals = new double[sizes.length];
        Arrays.setAll(reciprocals, i -> 1 / sizes[i]);
        return reciprocals;
    }
}
