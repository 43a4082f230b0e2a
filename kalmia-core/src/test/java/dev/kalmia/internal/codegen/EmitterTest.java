package dev.kalmia.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of running a program gives the same bits. */
class EmitterTest {
    private static final int INPUTS = 12;
    private static final int COPIES = 3;
    private static final int LANES = 203;

    @ParameterizedTest
    @ValueSource(ints = {5, 60, 900})
    void compiledCodeAndLanesEqualTheInterpreter(int outputs) {
        Random random = new Random(outputs);
        Program program = randomProgram(random, outputs);
        Routine compiled = Emitter.compile(program);
        double[] shared = random.doubles(INPUTS, -1, 1).toArray();
        double[][] inputs = new double[INPUTS][];
        Arrays.setAll(inputs, i -> random.doubles(LANES, -1, 1).toArray());
        for (int lane = 0; lane < LANES; lane += 3) {
            inputs[0][lane] = Double.NaN;
        }

        double[][] results = new double[outputs + COPIES][LANES];
        runner(program, inputs, shared, results).run(LANES);

        for (int lane = 0; lane < LANES; lane++) {
            double[] expected = run(new Interpreter(program), lane(inputs, lane), shared, results.length);
            assertThat(expected).doesNotContain(Double.NaN);
            assertThat(run(compiled, lane(inputs, lane), shared, results.length))
                    .containsExactly(expected);
            assertThat(lane(results, lane)).containsExactly(expected);
        }
    }

    /** Enough runs for the JIT to replace the loops by vectors. */
    @Test
    void lanesKeepTheirBitsAsTheyWarmUp() {
        Random random = new Random(1);
        double[][] inputs = new double[INPUTS][];
        Arrays.setAll(inputs, i -> random.doubles(LANES, -1, 1).toArray());
        double[][] results = new double[8 + COPIES][LANES];
        LaneRunner runner =
                runner(randomProgram(random, 8), inputs, random.doubles(INPUTS).toArray(), results);
        runner.run(LANES);
        double[][] first = Arrays.stream(results).map(double[]::clone).toArray(double[][]::new);

        for (int run = 0; run < 50_000; run++) {
            runner.run(LANES);
        }

        assertThat(results).isDeepEqualTo(first);
    }

    private static LaneRunner runner(Program program, double[][] inputs, double[] shared, double[][] results) {
        LaneRunner runner = new LaneRunner(new LaneRoutine(program, 3), LANES);
        runner.bind(0, inputs);
        runner.bind(1, results);
        runner.share(2, shared);
        return runner;
    }

    private static Program randomProgram(Random random, int outputs) {
        Program p = new Program();
        List<Integer> values = new ArrayList<>(List.of(p.presence(p.load(0, 0)), p.orZero(p.load(0, 0))));
        for (int i = 1; i < INPUTS; i++) {
            values.add(p.load(0, i));
            values.add(i % 2 == 0 ? p.load(2, i) : p.multiply(p.load(2, i), p.load(2, i - 1)));
        }
        for (int k = 0; k < outputs; k++) {
            int[] a = random.ints(5, 0, values.size()).map(values::get).toArray();
            int[] b = random.ints(5, 0, values.size()).map(values::get).toArray();
            int sum = p.subtract(p.dot(a, b), p.multiply(p.opposite(a[0]), b[1]));
            int bounded = p.divide(sum, p.add(p.abs(sum), p.constant(0.5)));
            values.add(bounded);
            p.store(1, k, bounded);
        }
        // Stores of an input, of a shared value, and of a result for a second time.
        p.store(1, outputs, p.load(0, 1));
        p.store(1, outputs + 1, p.load(2, 0));
        p.store(1, outputs + 2, values.get(values.size() - 1));
        return p;
    }

    private static double[] run(Routine routine, double[] inputs, double[] shared, int size) {
        double[] outputs = new double[size];
        double[] none = {};
        assertThat(routine.run(inputs, outputs, shared, none, none, none, new double[routine.scratchSize()]))
                .isTrue();
        return outputs;
    }

    private static double[] lane(double[][] columns, int lane) {
        return Arrays.stream(columns).mapToDouble(column -> column[lane]).toArray();
    }
}
