package dev.kalmia.oracle;

import static dev.kalmia.model.Coefficient.CROSS_COVARIANCE;
import static dev.kalmia.model.Coefficient.FEEDTHROUGH;
import static dev.kalmia.model.Coefficient.INPUT_GAIN;
import static dev.kalmia.model.Coefficient.OBSERVATION;
import static dev.kalmia.model.Coefficient.OBSERVATION_COVARIANCE;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Draws models of order-one numbers that mix every feature: sparsity, inputs, S, varying entries, both timings, each
 * kind of prior, gaps and intervals. A singular covariance is built from quarters, so that it is exactly singular.
 */
final class RandomModel {
    enum Trait {
        DIFFUSE,
        SINGULAR,
        CONTINUOUS,
        LARGE,
        /** Prior standard deviations of up to 1e8. */
        VAGUE,
        /** Noises with standard deviations down to 1e-5. */
        PRECISE
    }

    private final Random random;
    private final Set<Trait> traits;
    private final boolean continuous;
    private final int n;
    private final int m;
    private final int rows;
    private final double density;
    private final Coefficient motion;
    private final Coefficient noise;
    private final DynamicsLead lead;
    private final boolean correlated;
    private final boolean stationary;
    private final Model.Builder builder = Model.builder();
    private final Map<Coefficient, double[][]> matrices = new EnumMap<>(Coefficient.class);
    private final List<double[]> inputs = new ArrayList<>();

    private RandomModel(Random random, Set<Trait> traits) {
        this.random = random;
        this.traits = traits;
        continuous = traits.contains(Trait.CONTINUOUS);
        boolean large = traits.contains(Trait.LARGE);
        n = large ? 7 + random.nextInt(18) : 1 + random.nextInt(continuous ? 3 : 5);
        m = 1 + random.nextInt(large ? 6 : 3);
        rows = large ? 4 : 3 + random.nextInt(continuous ? 4 : 7);
        density = oneOf(large ? 0.1 : 0.3, 0.6, 1);
        motion = continuous ? Coefficient.DRIFT : Coefficient.TRANSITION;
        noise = continuous ? Coefficient.DIFFUSION : Coefficient.PROCESS_COVARIANCE;
        lead = chance(0.6) ? DynamicsLead.TO_NEXT_ROW : DynamicsLead.INTO_THIS_ROW;
        correlated = !continuous && lead == DynamicsLead.TO_NEXT_ROW && chance(0.4);
        stationary = !traits.contains(Trait.DIFFUSE) && !large && chance(0.2);
    }

    static Design draw(Random random, Trait... traits) {
        return new RandomModel(random, Set.of(traits)).design();
    }

    private Design design() {
        matrices.put(motion, dynamics());
        matrices.put(OBSERVATION, sparse(m, n));
        addNoises();
        if (chance(0.4)) {
            int count = 1 + random.nextInt(2);
            matrices.put(INPUT_GAIN, sparse(n, count));
            matrices.put(FEEDTHROUGH, sparse(m, count));
            for (int k = 0; k < count; k++) {
                inputs.add(column(this::entry));
            }
        }
        boolean varies = chance(0.4);
        if (varies) {
            matrices.forEach(this::perhapsVary);
        }
        matrices.forEach(builder::matrix);
        boolean mayPrecede = !continuous && (lead == DynamicsLead.INTO_THIS_ROW || inputs.isEmpty());
        Model model = builder.dynamicsLead(lead).prior(prior(mayPrecede)).build();
        return new Design(
                model, gaps().withInputColumns(inputs.toArray(double[][]::new)).withIntervals(intervals()));
    }

    private double[][] dynamics() {
        double[][] a = sparse(n, n);
        for (int i = 0; i < n; i++) {
            if (!continuous && chance(0.4)) {
                a[i][i] = 1;
            }
            double sum = Arrays.stream(a[i]).map(Math::abs).sum();
            if (stationary && continuous) {
                a[i][i] = -sum - 0.25;
            } else {
                // Row sums bound the growth of a step.
                for (double limit = stationary ? 0.95 : 2.5; sum > limit; sum /= 2) {
                    a[i] = Arrays.stream(a[i]).map(value -> value / 2).toArray();
                }
            }
        }
        return a;
    }

    private void addNoises() {
        boolean singular = traits.contains(Trait.SINGULAR);
        double[][] joint = covariance(n + m, singular);
        if (!correlated) {
            double[][] q = covariance(n, singular || chance(0.3));
            for (int i = 0; i < n; i++) {
                System.arraycopy(q[i], 0, joint[i], 0, n);
            }
        }
        if (singular && m > 1 && chance(0.4)) {
            // The last sensor repeats the first, noise and all.
            double factor = oneOf(1, -1, 2);
            double[][] c = matrices.get(OBSERVATION);
            c[m - 1] = Arrays.stream(c[0]).map(value -> value * factor).toArray();
            joint[n + m - 1] =
                    Arrays.stream(joint[n]).map(value -> value * factor).toArray();
            for (double[] row : joint) {
                row[n + m - 1] = row[n] * factor;
            }
        }
        if (traits.contains(Trait.PRECISE)) {
            rescale(joint, -17);
        }
        matrices.put(noise, block(joint, 0, n, 0, n));
        matrices.put(OBSERVATION_COVARIANCE, block(joint, n, m, n, m));
        if (correlated) {
            matrices.put(CROSS_COVARIANCE, block(joint, 0, n, n, m));
        }
    }

    private void perhapsVary(Coefficient coefficient, double[][] matrix) {
        if (chance(0.6) || (stationary && (coefficient == motion || coefficient == noise))) {
            return;
        }
        int i = random.nextInt(matrix.length);
        int j = random.nextInt(matrix[0].length);
        // The noises must stay a covariance: a variance only grows, and a definite matrix has room for a nudge.
        boolean hasRoom = !traits.contains(Trait.SINGULAR) && !traits.contains(Trait.PRECISE);
        boolean variance = coefficient == noise || (coefficient == OBSERVATION_COVARIANCE && (i == j || !hasRoom));
        double base = matrix[i][variance ? i : j];
        if (variance) {
            inputs.add(column(() -> base + oneOf(0, 0.5, 3)));
        } else if (coefficient == OBSERVATION_COVARIANCE || coefficient == CROSS_COVARIANCE) {
            inputs.add(column(() -> base + (hasRoom ? oneOf(0, -0.05, 0.05) : 0)));
        } else {
            inputs.add(column(() -> chance(0.2) ? 0 : entry()));
        }
        builder.varying(coefficient, i, variance ? i : j, "v" + inputs.size());
    }

    private Prior prior(boolean mayPrecede) {
        boolean diffuse = traits.contains(Trait.DIFFUSE);
        if (stationary || (diffuse && chance(0.5))) {
            return stationary ? Prior.stationary() : Prior.diffuse();
        }
        double[][] covariance = covariance(n, traits.contains(Trait.SINGULAR) || chance(0.2));
        if (traits.contains(Trait.VAGUE)) {
            rescale(covariance, 27);
        }
        int surely = random.nextInt(n);
        for (int i = 0; diffuse && i < n; i++) {
            if (i == surely || chance(0.3)) {
                for (int j = 0; j < n; j++) {
                    covariance[i][j] = 0;
                    covariance[j][i] = 0;
                }
                covariance[i][i] = Double.POSITIVE_INFINITY;
            }
        }
        double[] mean = sparse(1, n)[0];
        return mayPrecede && chance(0.5)
                ? Prior.beforeFirstObservation(mean, covariance)
                : Prior.atFirstObservation(mean, covariance);
    }

    private Series gaps() {
        double missing = oneOf(0, 0.15, 0.4);
        return Series.ofColumns(IntStream.range(0, m)
                .mapToObj(j -> column(() -> chance(missing) ? Double.NaN : 0))
                .toArray(double[][]::new));
    }

    private double[] intervals() {
        if (continuous) {
            return column(() -> oneOf(0, 1, 0.25, 0.05 + 2 * random.nextDouble()));
        }
        // S ties one reading to one step, so two readings at one instant have no meaning with it.
        return chance(0.7) ? column(() -> 1) : column(() -> oneOf(correlated ? 1 : 0, 1, 1, 2, 3));
    }

    /** Returns G G', where G is narrow if the matrix is to be singular. Otherwise the diagonal is raised. */
    private double[][] covariance(int size, boolean singular) {
        boolean diagonal = chance(0.4);
        int rank = singular && !diagonal ? random.nextInt(size) : size;
        double[][] factor = new double[size][rank];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < rank; k++) {
                if (diagonal ? i == k && chance(0.6) : chance(density)) {
                    factor[i][k] = singular ? quarter() : entry();
                }
            }
        }
        double[][] product = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < rank; k++) {
                    product[i][j] += factor[i][k] * factor[j][k];
                }
            }
            product[i][i] += singular ? 0 : oneOf(0.25, 1);
        }
        return product;
    }

    /** Multiplies most standard deviations by a power of two, up to the given one. */
    private void rescale(double[][] covariance, int extremePower) {
        for (int i = 0; i < covariance.length; i++) {
            double factor = chance(0.3) ? 1 : Math.pow(2, Math.rint(extremePower * random.nextDouble()));
            for (int j = 0; j < covariance.length; j++) {
                covariance[i][j] *= factor;
                covariance[j][i] *= factor;
            }
        }
    }

    private double[][] sparse(int height, int width) {
        double[][] matrix = new double[height][width];
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> chance(density) ? entry() : 0);
        }
        return matrix;
    }

    private static double[][] block(double[][] matrix, int top, int height, int left, int width) {
        return IntStream.range(top, top + height)
                .mapToObj(i -> Arrays.copyOfRange(matrix[i], left, left + width))
                .toArray(double[][]::new);
    }

    private double[] column(DoubleSupplier values) {
        return IntStream.range(0, rows).mapToDouble(row -> values.getAsDouble()).toArray();
    }

    /** Kernels fold ±1, and round numbers make exact cancellations, so both are common. */
    private double entry() {
        return oneOf(1, -1, quarter(), 0.2 + random.nextDouble(), -0.2 - random.nextDouble());
    }

    private double quarter() {
        return (1 + random.nextInt(6)) * oneOf(0.25, -0.25);
    }

    private double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
