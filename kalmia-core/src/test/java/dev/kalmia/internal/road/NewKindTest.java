package dev.kalmia.internal.road;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.filter.Estimate;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A new kind of model is one estimator: keys, lateness, gating and saved state come with no other code. */
class NewKindTest {
    /** The mean of readings with variance 1, written without the engine. */
    private static final class RunningMean implements Estimator {
        @Override
        public List<String> observations() {
            return List.of("y");
        }

        @Override
        public boolean isContinuous() {
            return false;
        }

        @Override
        public int stateCount() {
            return 1;
        }

        @Override
        public Map<String, String> identity() {
            return Map.of("kind", "running mean");
        }

        @Override
        public Filter filter() {
            return new Mean();
        }
    }

    private static final class Mean implements Filter {
        private double sum;
        private double count;
        private double logLikelihood;
        private double squares = Double.NaN;

        @Override
        public void step(double interval, double[] y, double[] u) {
            squares = Math.pow(y[0] - sum / count, 2) / (1 + 1 / count);
            logLikelihood += lastLogLikelihood();
            sum += Double.isNaN(y[0]) ? 0 : y[0];
            count += Double.isNaN(y[0]) ? 0 : 1;
        }

        @Override
        public Estimate state() {
            return Estimates.of("mean", 1, new double[] {sum / count, 1 / count});
        }

        @Override
        public Estimate signal() {
            return state();
        }

        @Override
        public int lastCount() {
            return Double.isNaN(squares) ? 0 : 1;
        }

        @Override
        public double lastSquares() {
            return squares;
        }

        @Override
        public double lastLogLikelihood() {
            return Double.isNaN(squares) ? 0 : -squares / 2;
        }

        @Override
        public double logLikelihood() {
            return logLikelihood;
        }

        @Override
        public void reset() {
            sum = 0;
            count = 0;
            logLikelihood = 0;
        }

        @Override
        public void write(Packer to) {
            to.write(sum);
            to.write(count);
            to.write(logLikelihood);
        }

        @Override
        public void read(Packer from) {
            sum = from.read();
            count = from.read();
            logLikelihood = from.read();
        }
    }

    private record Said(long time, Verdict verdict, double mean) {}

    private static ReadingFleet<Said> fleet(long maxDelay) {
        return new ReadingFleet<>(
                new RunningMean(),
                0,
                Gate.at(0.999),
                maxDelay,
                (reading, verdict, filter, problem) -> new Said(
                        reading.time(),
                        verdict,
                        filter == null ? -1 : filter.state().mean()));
    }

    @Test
    void keysAreKeptApart() {
        ReadingFleet<Said> fleet = fleet(ReadingFleet.NO_REORDERING);
        fleet.offer(Reading.of("a", 1, 1));
        fleet.offer(Reading.of("b", 1, 100));
        assertThat(fleet.offer(Reading.of("a", 2, 2))).containsExactly(new Said(2, Verdict.USED, 1.5));
        assertThat(fleet.offer(Reading.of("b", 2, 101))).containsExactly(new Said(2, Verdict.USED, 100.5));
    }

    @Test
    void readingsAreOrderedWithinTheDelayAndLateBeyondIt() {
        ReadingFleet<Said> fleet = fleet(5);
        assertThat(fleet.offer(Reading.of("a", 10, 2))).isEmpty();
        assertThat(fleet.offer(Reading.of("a", 8, 1))).isEmpty();
        assertThat(fleet.offer(Reading.of("a", 4, 1))).containsExactly(new Said(4, Verdict.LATE, -1));
        assertThat(fleet.flush()).containsExactly(new Said(8, Verdict.USED, 1), new Said(10, Verdict.USED, 1.5));
    }

    @Test
    void aWildValueIsLeftOutAndAJumpIsFollowedAcrossASavedState() throws IOException {
        ReadingFleet<Said> fleet = fleet(ReadingFleet.NO_REORDERING);
        List<Verdict> verdicts = new ArrayList<>();
        double[] values = {0, 0, 0, 0, 90, 0, 50, 51, 50, 51};
        for (int time = 0; time < values.length; time++) {
            verdicts.add(fleet.offer(Reading.of("a", time, values[time])).get(0).verdict());
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            fleet.save(saved);
            fleet = fleet(ReadingFleet.NO_REORDERING);
            fleet.restore(new ByteArrayInputStream(saved.toByteArray()));
        }
        assertThat(verdicts.subList(3, 10))
                .containsExactly(
                        Verdict.USED,
                        Verdict.OUTLIER,
                        Verdict.USED,
                        Verdict.OUTLIER,
                        Verdict.OUTLIER,
                        Verdict.OUTLIER,
                        Verdict.RESTARTED);
        assertThat(fleet.filter("a").orElseThrow().state().mean()).isCloseTo(50.5, within(1e-12));
    }
}
