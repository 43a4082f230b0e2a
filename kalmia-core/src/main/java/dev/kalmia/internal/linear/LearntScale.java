package dev.kalmia.internal.linear;

import dev.kalmia.filter.Estimate;
import dev.kalmia.filter.Score;
import dev.kalmia.filter.Update;
import dev.kalmia.internal.road.Answer;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.FilterWrapper;
import dev.kalmia.internal.road.Lag;
import dev.kalmia.internal.road.Packer;
import dev.kalmia.internal.road.Pass;
import dev.kalmia.internal.road.RestatedUpdate;
import dev.kalmia.internal.road.Smoothed;
import dev.kalmia.model.Series;
import dev.kalmia.track.Gate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model that is known but for a common factor of its variances. The means do not depend on that factor, and the mean
 * squared normalised innovation of the rows so far is its likeliest value.
 */
public final class LearntScale implements Estimator {
    private final Estimator unit;

    public LearntScale(Estimator unit) {
        this.unit = unit;
    }

    @Override
    public List<String> observations() {
        return unit.observations();
    }

    @Override
    public boolean isContinuous() {
        return unit.isContinuous();
    }

    @Override
    public int stateCount() {
        return unit.stateCount();
    }

    @Override
    public Map<String, String> identity() {
        Map<String, String> identity = new LinkedHashMap<>(unit.identity());
        identity.put("scale", "learnt");
        return identity;
    }

    @Override
    public Filter filter() {
        return new Learner(unit.filter());
    }

    @Override
    public Smoothed smooth(Series series) {
        double scale = ((Learner) new Pass(this, series, Gate.off()).filter((filter, row) -> {})).scale();
        Smoothed smoothed = unit.smooth(series);
        return new Smoothed(
                row -> scaled(smoothed.answers().apply(row), scale), smoothed.kernel(), smoothed.squareRootRows());
    }

    @Override
    public Lag lag(int rows) {
        Lag lag = unit.lag(rows);
        return new Lag() {
            private double scale = Double.NaN;

            @Override
            public void add(double interval, double[] y, double[] u, Filter filter) {
                lag.add(interval, y, u, ((Learner) filter).inner());
                scale = ((Learner) filter).scale();
            }

            @Override
            public Answer answer(int rowsBack) {
                return scaled(lag.answer(rowsBack), scale);
            }
        };
    }

    private static Answer scaled(Answer answer, double scale) {
        return Answer.of(new Scaled(answer.state(), scale), new Scaled(answer.signal(), scale));
    }

    /** Until a row has been predicted the scale is NaN, and so is every variance. */
    private record Scaled(Estimate unit, double scale) implements Estimate {
        @Override
        public int size() {
            return unit.size();
        }

        @Override
        public boolean isDetermined(int index) {
            return unit.isDetermined(index);
        }

        @Override
        public double mean(int index) {
            return unit.mean(index);
        }

        @Override
        public double covariance(int first, int second) {
            return isDetermined(first) ? scale * unit.covariance(first, second) : Double.POSITIVE_INFINITY;
        }
    }

    private static final class Learner extends FilterWrapper {
        /** A gate must not trust a scale from fewer innovations. */
        private static final int FEWEST_TO_JUDGE = 10;

        private double squares;
        private double count;

        Learner(Filter unit) {
            super(unit);
        }

        double scale() {
            return squares / count;
        }

        @Override
        public void step(double interval, double[] y, double[] u) {
            super.step(interval, y, u);
            squares += super.lastSquares();
            count += lastCount();
        }

        @Override
        public Estimate state() {
            return new Scaled(super.state(), scale());
        }

        @Override
        public Estimate signal() {
            return new Scaled(super.signal(), scale());
        }

        @Override
        public double lastSquares() {
            return squares > 0 ? super.lastSquares() / scale() : 0;
        }

        /** A row is judged by the scale of the rows before it, which it has not inflated. */
        @Override
        public double unexplainedSquares() {
            double earlier = (squares - super.lastSquares()) / (count - lastCount());
            return count > FEWEST_TO_JUDGE && earlier > 0 ? super.lastSquares() / earlier : 0;
        }

        @Override
        public double lastLogLikelihood() {
            double change = squares > 0 ? super.lastSquares() - lastSquares() - lastCount() * Math.log(scale()) : 0;
            return super.lastLogLikelihood() + change / 2;
        }

        @Override
        public double logLikelihood() {
            return super.logLikelihood() + (squares > 0 ? squares - count * (1 + Math.log(scale())) : 0) / 2;
        }

        @Override
        public Update lastUpdate() {
            Update update = super.lastUpdate();
            return new RestatedUpdate(
                    update,
                    new Scaled(update.predicted(), scale()),
                    new Scaled(update.predictedObservation(), scale()),
                    1,
                    new Score(lastLogLikelihood(), lastSquares(), lastCount()));
        }

        @Override
        public void reset() {
            super.reset();
            squares = 0;
            count = 0;
        }

        @Override
        public void write(Packer to) {
            to.write(squares);
            to.write(count);
            super.write(to);
        }

        @Override
        public void read(Packer from) {
            squares = from.read();
            count = from.read();
            super.read(from);
        }
    }
}
