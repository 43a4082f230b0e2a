package dev.kalmia.internal.discrete;

import dev.kalmia.internal.linalg.Exponential;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes A and then Q for an interval. States that never meet are discretised apart, each group by the cheapest exact
 * method. It allocates nothing after construction.
 */
public final class Discretisation {
    private final int n;
    private final double[] target;
    private final Polynomials polynomials;
    private final StateGroup[] blocks;

    /**
     * Takes the drift and the diffusion, flat. If {@code whole}, they are read anew on each call and {@link #integrate}
     * works.
     */
    public Discretisation(int n, double[] drift, double[] diffusion, boolean whole, double[] target) {
        this.n = n;
        this.target = target;
        polynomials = new Polynomials(n, target);
        List<StateGroup> others = new ArrayList<>();
        boolean[] taken = new boolean[n];
        for (int first = 0; first < n; first++) {
            if (taken[first]) {
                continue;
            }
            int[] states = group(first, drift, diffusion, whole, taken);
            StateGroup block = whole
                    ? new StateGroup(n, states, drift, diffusion, StateGroup.Form.EXPONENTIAL)
                    : StateGroup.of(n, states, part(drift, states), part(diffusion, states));
            if (whole || !polynomials.adopt(block)) {
                others.add(block);
            }
        }
        blocks = others.toArray(new StateGroup[0]);
    }

    private int[] group(int first, double[] drift, double[] diffusion, boolean whole, boolean[] taken) {
        int[] found = new int[n];
        int count = 0;
        found[count++] = first;
        taken[first] = true;
        for (int next = 0; next < count; next++) {
            int i = found[next];
            for (int j = 0; j < n; j++) {
                boolean tied = whole || drift[i * n + j] != 0 || drift[j * n + i] != 0 || diffusion[i * n + j] != 0;
                if (tied && !taken[j]) {
                    taken[j] = true;
                    found[count++] = j;
                }
            }
        }
        int[] states = Arrays.copyOf(found, count);
        Arrays.sort(states);
        return states;
    }

    private double[] part(double[] matrix, int[] states) {
        double[] part = new double[states.length * states.length];
        for (int e = 0; e < part.length; e++) {
            part[e] = matrix[states[e / states.length] * n + states[e % states.length]];
        }
        return part;
    }

    public void write(double interval) {
        polynomials.write(interval);
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].write(interval, b > 0 ? blocks[b - 1] : blocks[b], target);
        }
    }

    /** Writes, at an offset, what a constant rate of change adds up to over the last interval. */
    public void integrate(double[] rate, int at) {
        Exponential exponential = blocks[0].result;
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += exponential.integral[i * n + j] * rate[j];
            }
            target[at + i] = sum;
        }
    }
}
