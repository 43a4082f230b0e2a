package dev.kalmia.oracle;

import static dev.kalmia.model.Coefficient.CROSS_COVARIANCE;
import static dev.kalmia.model.Coefficient.DIFFUSION;
import static dev.kalmia.model.Coefficient.DRIFT;
import static dev.kalmia.model.Coefficient.FEEDTHROUGH;
import static dev.kalmia.model.Coefficient.INPUT_GAIN;
import static dev.kalmia.model.Coefficient.OBSERVATION;
import static dev.kalmia.model.Coefficient.OBSERVATION_COVARIANCE;
import static dev.kalmia.model.Coefficient.PROCESS_COVARIANCE;
import static dev.kalmia.model.Coefficient.TRANSITION;
import static java.math.BigDecimal.ZERO;

import dev.kalmia.model.Coefficient;
import dev.kalmia.model.DynamicsLead;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.Series;
import dev.kalmia.model.VaryingEntry;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/** The model's two equations written out for every row, with no data in sight. Each array is [row][index]. */
final class Unrolled {
    /** The prior variance of a diffuse state. */
    static final BigDecimal KAPPA = new BigDecimal("1e70");

    final Variable[][] states;
    final Variable[][] signals;
    final Variable[][] observations;

    private final Model model;
    private final Series series;
    private int sourceCount;

    Unrolled(Model model, Series series) {
        this.model = model;
        this.series = series;
        int rows = series.rowCount();
        int n = model.stateCount();
        states = new Variable[rows][];
        signals = new Variable[rows][];
        observations = new Variable[rows][];
        Variable[] state = firstState();
        for (int row = 0; row < rows; row++) {
            // A row's noise v is drawn together with the noise w of the step that follows, since S ties them.
            boolean moves = row + 1 < rows && series.interval(row + 1) > 0;
            int source = moves && model.dynamicsLead().equals(Optional.of(DynamicsLead.INTO_THIS_ROW)) ? row + 1 : row;
            Motion given = given(source);
            Motion step = moves && model.isContinuous() ? given.integratedOver(series.interval(row + 1)) : given;
            Variable[] noise = draw(jointNoise(step.noise, row));
            states[row] = state;
            signals[row] = Variable.map(matrix(OBSERVATION, row), state, timesInputs(FEEDTHROUGH, row));
            observations[row] = Variable.sum(signals[row], Arrays.copyOfRange(noise, n, noise.length));
            if (moves) {
                state = Variable.sum(Variable.map(step.transition, state, step.push), noise);
                if (!model.isContinuous() && series.interval(row + 1) > 1) {
                    Motion rest = step;
                    for (int k = 2; k < series.interval(row + 1); k++) {
                        rest = rest.then(step);
                    }
                    state = move(state, rest);
                }
            }
        }
    }

    private Variable[] firstState() {
        int n = model.stateCount();
        Prior prior = model.prior();
        double[] mean = Arrays.copyOf(prior.mean(), n);
        double[][] stated = prior.covariance();
        BigDecimal[][] covariance = switch (prior.kind()) {
            case DIFFUSE -> Exact.times(Exact.identity(n), KAPPA);
            case STATIONARY ->
                model.isContinuous() ? given(0).continuousStationaryCovariance() : given(0).stationaryCovariance();
            default ->
                Exact.matrix(n, n, (i, j) -> Double.isInfinite(stated[i][j]) ? KAPPA : new BigDecimal(stated[i][j]));
        };
        Variable[] state = Variable.map(
                Exact.identity(n), draw(covariance), Exact.matrix(n, 1, (i, j) -> new BigDecimal(mean[i])));
        return prior.kind() == Prior.Kind.BEFORE_FIRST_OBSERVATION ? move(state, given(0)) : state;
    }

    private Variable[] move(Variable[] state, Motion motion) {
        return Variable.sum(Variable.map(motion.transition, state, motion.push), draw(motion.noise));
    }

    private Variable[] draw(BigDecimal[][] covariance) {
        sourceCount += covariance.length;
        return Variable.sources(sourceCount - covariance.length, covariance);
    }

    private BigDecimal[][] jointNoise(BigDecimal[][] q, int row) {
        int n = q.length;
        BigDecimal[][] r = matrix(OBSERVATION_COVARIANCE, row);
        BigDecimal[][] s = matrix(CROSS_COVARIANCE, row);
        return Exact.matrix(
                n + r.length,
                n + r.length,
                (i, j) -> i < n ? (j < n ? q[i][j] : s[i][j - n]) : (j < n ? s[j][i - n] : r[i - n][j - n]));
    }

    private Motion given(int row) {
        return new Motion(
                matrix(model.isContinuous() ? DRIFT : TRANSITION, row),
                timesInputs(INPUT_GAIN, row),
                matrix(model.isContinuous() ? DIFFUSION : PROCESS_COVARIANCE, row));
    }

    private BigDecimal[][] timesInputs(Coefficient coefficient, int row) {
        BigDecimal[][] gain = matrix(coefficient, row);
        return model.inputCount() == 0
                ? Exact.matrix(gain.length, 1, (i, j) -> ZERO)
                : Exact.times(
                        gain, Exact.matrix(model.inputCount(), 1, (i, j) -> new BigDecimal(series.input(row, i))));
    }

    private BigDecimal[][] matrix(Coefficient coefficient, int row) {
        double[][] values = model.matrix(coefficient);
        for (VaryingEntry entry : model.varyingEntries()) {
            if (entry.coefficient() == coefficient) {
                values[entry.row()][entry.column()] =
                        series.input(row, model.inputNames().indexOf(entry.input()));
            }
        }
        return Exact.of(values);
    }
}
