package dev.kalmia.oracle;

import static dev.kalmia.oracle.Exact.matrix;
import static dev.kalmia.oracle.Exact.plus;
import static dev.kalmia.oracle.Exact.times;
import static dev.kalmia.oracle.Exact.transpose;
import static java.math.BigDecimal.ZERO;

import dev.kalmia.model.FilterMethod;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random nonlinear model, and its extended or unscented filter and smoother as the textbooks write them, in high
 * precision with numerical derivatives. The formulas read the states a, b and c, of which c is an angle, and the noise w.
 */
public final class TextbookFilter {
    public static final List<String> NAMES = List.of("a", "b", "c", "w");

    private static final int N = 3;
    private static final double NOISE = 0.25;
    private static final double[] MEAN = {0.5, -0.25, 3};
    private static final double[][] PRIOR = {{0.25, 0.0625, 0}, {0.0625, 0.125, 0}, {0, 0, 0.0625}};
    private static final double[][] Q = {{0.03125, 0, 0}, {0, 0, 0}, {0, 0, 0.015625}};
    private static final double[][] R = {{0.125, 0.03125}, {0.03125, 0.0625}};

    public final List<Gaussian> filtered = new ArrayList<>();

    public final List<Gaussian> smoothed = new ArrayList<>();
    public double logLikelihood;

    private final FilterMethod method;
    private final RandomFormula[] motion = new RandomFormula[N];
    private final RandomFormula[] sensors = new RandomFormula[2];

    /** A mean as a column, its covariance, and its covariance with what it was made from. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Gaussian(BigDecimal[][] mean, BigDecimal[][] covariance, BigDecimal[][] cross) {}

    public TextbookFilter(long seed, FilterMethod method) {
        this.method = method;
        Random random = new Random(seed);
        for (int i = 0; i < N; i++) {
            motion[i] = RandomFormula.name(NAMES, i)
                    .times(RandomFormula.number(i == 2 ? 1 : 0.75))
                    .plus(RandomFormula.of(random, NAMES, 1).times(RandomFormula.number(0.125)))
                    .plus(RandomFormula.name(NAMES, N).times(RandomFormula.number(i == 1 ? 0.5 : 0)));
        }
        sensors[0] = RandomFormula.of(random, NAMES.subList(0, N), 2);
        sensors[1] = RandomFormula.name(NAMES, 2).plus(RandomFormula.of(random, NAMES.subList(0, 2), 1));
    }

    public Model model() {
        Model.Builder builder = Model.builder().states("a", "b", "c").radians("c", "turn");
        for (int i = 0; i < N; i++) {
            builder.transition(NAMES.get(i), motion[i].text());
        }
        return builder.noise("w", Double.toString(NOISE))
                .table("line", RandomFormula.table())
                .processCovariance(Q)
                .observation("size", sensors[0].text())
                .observation("turn", sensors[1].text())
                .observationCovariance(R)
                .prior(Prior.atFirstObservation(MEAN, PRIOR))
                .method(method)
                .build();
    }

    public void run(double[][] rows) {
        List<Gaussian> predicted = new ArrayList<>();
        Gaussian state = new Gaussian(transpose(Exact.of(new double[][] {MEAN})), Exact.of(PRIOR), Exact.of(PRIOR));
        for (double[] row : rows) {
            if (!predicted.isEmpty()) {
                Gaussian moved = transform(motion, new int[] {0, 1, 2}, state, N + 1);
                state = new Gaussian(moved.mean, plus(moved.covariance, Exact.of(Q)), moved.cross);
            }
            predicted.add(state);
            state = wrapped(update(state, row));
            filtered.add(state);
        }
        smoothed.add(state);
        for (int t = rows.length - 2; t >= 0; t--) {
            Gaussian next = predicted.get(t + 1);
            BigDecimal[][] gain = times(next.cross, inverse(next.covariance));
            BigDecimal[][] miss = minus(state.mean, next.mean);
            miss[2][0] = Precise.wrap(miss[2][0]);
            state = wrapped(moved(filtered.get(t), gain, miss, minus(state.covariance, next.covariance)));
            smoothed.add(0, state);
        }
    }

    private Gaussian update(Gaussian state, double[] row) {
        int[] present = IntStream.range(0, 2).filter(s -> !Double.isNaN(row[s])).toArray();
        if (present.length == 0) {
            return state;
        }
        Gaussian seen = transform(sensors, present, state, N);
        int m = present.length;
        BigDecimal[][] f = plus(seen.covariance, matrix(m, m, (i, j) -> new BigDecimal(R[present[i]][present[j]])));
        BigDecimal[][] miss =
                matrix(m, 1, (i, j) -> offset(sensors, present[i], new BigDecimal(row[present[i]]), seen.mean[i][0]));
        BigDecimal determinant = m == 1 ? f[0][0] : f[0][0].multiply(f[1][1]).subtract(f[0][1].pow(2));
        double squares = Exact.toDouble(times(transpose(miss), times(inverse(f), miss))[0][0]);
        logLikelihood -= (m * Math.log(2 * Math.PI) + Math.log(Exact.toDouble(determinant)) + squares) / 2;
        return moved(state, times(seen.cross, inverse(f)), miss, times(f, BigDecimal.ONE.negate()));
    }

    private static Gaussian moved(Gaussian state, BigDecimal[][] gain, BigDecimal[][] miss, BigDecimal[][] change) {
        return new Gaussian(
                plus(state.mean, times(gain, miss)),
                plus(state.covariance, times(gain, times(change, transpose(gain)))),
                state.cross);
    }

    private static Gaussian wrapped(Gaussian state) {
        return new Gaussian(
                matrix(N, 1, (i, j) -> i == 2 ? Precise.wrap(state.mean[i][0]) : state.mean[i][0]),
                state.covariance,
                state.cross);
    }

    /** The last formula of either part is an angle. */
    private static BigDecimal offset(RandomFormula[] part, int index, BigDecimal value, BigDecimal from) {
        return index == part.length - 1 ? Precise.wrap(value.subtract(from)) : value.subtract(from);
    }

    private Gaussian transform(RandomFormula[] part, int[] chosen, Gaussian state, int count) {
        BigDecimal[] centre = new BigDecimal[count];
        Arrays.setAll(centre, i -> i < N ? state.mean[i][0].round(Precise.DIGITS) : ZERO);
        BigDecimal[][] p = matrix(
                count,
                count,
                (i, j) -> i < N && j < N ? state.covariance[i][j] : i.equals(j) ? new BigDecimal(NOISE) : ZERO);
        BigDecimal[][] value =
                matrix(chosen.length, 1, (i, j) -> part[chosen[i]].value().apply(centre));
        if (method != FilterMethod.UNSCENTED) {
            BigDecimal[][] slopes = matrix(chosen.length, count, (i, j) -> part[chosen[i]].slope(centre, j));
            BigDecimal[][] cross = times(p, transpose(slopes));
            return new Gaussian(value, times(slopes, cross), Arrays.copyOf(cross, N));
        }
        BigDecimal[][] root = cholesky(times(p, BigDecimal.valueOf(count)));
        BigDecimal[][] steps = matrix(count, 2 * count, (i, j) -> j < count ? root[i][j] : root[i][j - count].negate());
        BigDecimal[][] offsets = matrix(chosen.length, 2 * count, (i, j) -> {
            BigDecimal[] point = new BigDecimal[count];
            Arrays.setAll(point, v -> centre[v].add(steps[v][j], Precise.DIGITS));
            return offset(part, chosen[i], part[chosen[i]].value().apply(point), value[i][0]);
        });
        BigDecimal weight = BigDecimal.ONE.divide(BigDecimal.valueOf(2L * count), Exact.DIGITS);
        BigDecimal[][] shift = times(offsets, matrix(2 * count, 1, (i, j) -> weight));
        BigDecimal[][] spread = matrix(chosen.length, 2 * count, (i, j) -> offsets[i][j].subtract(shift[i][0]));
        return new Gaussian(
                plus(value, shift),
                plus(
                        times(times(spread, transpose(spread)), weight),
                        times(times(shift, transpose(shift)), Precise.TWO)),
                Arrays.copyOf(times(times(steps, transpose(spread)), weight), N));
    }

    private static BigDecimal[][] cholesky(BigDecimal[][] p) {
        BigDecimal[][] root = matrix(p.length, p.length, (i, j) -> ZERO);
        for (int i = 0; i < p.length; i++) {
            for (int j = 0; j <= i; j++) {
                BigDecimal rest = p[i][j].subtract(Exact.dot(root[i], root[j], 0, j));
                root[i][j] = i == j ? rest.sqrt(Precise.DIGITS) : rest.divide(root[j][j], Precise.DIGITS);
            }
        }
        return root;
    }

    private static BigDecimal[][] minus(BigDecimal[][] a, BigDecimal[][] b) {
        return plus(a, times(b, BigDecimal.ONE.negate()));
    }

    private static BigDecimal[][] inverse(BigDecimal[][] a) {
        int size = a.length;
        BigDecimal[][] columns = new BigDecimal[size][];
        Arrays.setAll(
                columns,
                k -> Exact.solve(
                        matrix(size, size + 1, (i, j) -> j < size ? a[i][j] : i == k ? BigDecimal.ONE : ZERO)));
        return transpose(columns);
    }
}
