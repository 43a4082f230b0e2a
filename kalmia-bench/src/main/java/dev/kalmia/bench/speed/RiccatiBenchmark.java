package dev.kalmia.bench.speed;

import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.steady.SteadyState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Solving for the steady state. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields
public class RiccatiBenchmark {
    @Param({"dense100", "bsm100"})
    public String model;

    private Model chosen;

    @Setup
    public void prepare() {
        chosen = Models.named(model);
    }

    @Benchmark
    public double[][] solve() {
        return SteadyState.of(chosen).gain();
    }

    /** A step from the steady covariance must lead back to it. */
    @TearDown
    public void checkAnswer() {
        double[][] steady = SteadyState.of(chosen).filteredCovariance();
        Prior prior = Prior.beforeFirstObservation(new double[steady.length], steady);
        TimedFilter filter =
                TimedFilter.of("ejml", chosen.toBuilder().prior(prior).build());
        filter.step(new double[chosen.observationCount()]);
        Answers.check("the steady state", chosen, i -> 0, i -> steady[i][i], filter);
    }
}
