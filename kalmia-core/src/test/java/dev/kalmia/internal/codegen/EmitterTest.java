package dev.kalmia.internal.codegen;

import static dev.kalmia.internal.codegen.Emitter.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of running a program gives the same bits, so that choosing among them by time changes no result. */
@Tag("kernels")
class EmitterTest {
    private static final int INPUTS = 12;

    @ParameterizedTest
    @ValueSource(ints = {5, 60, 900})
    void compiledTiledAndVectorCodeEqualTheInterpreter(int outputs) {
        Random random = new Random(outputs);
        Program program = randomProgram(random, outputs);
        double[] tile = random.doubles(INPUTS * LANES, -1, 1).toArray();
        for (int lane = 0; lane < LANES; lane += 3) {
            tile[lane] = Double.NaN;
        }
        double[] plain = run(Emitter.compileTiled(program, 3, false), tile, outputs * LANES);
        assertThat(run(Emitter.compileTiled(program, 3, VectorGate.isOpen()), tile, outputs * LANES))
                .containsExactly(plain);

        Routine compiled = Emitter.compile(program);
        for (int lane = 0; lane < LANES; lane++) {
            double[] inputs = lane(tile, lane);
            double[] expected = run(new Interpreter(program), inputs, outputs);
            assertThat(expected).doesNotContain(Double.NaN);
            assertThat(run(compiled, inputs, outputs)).containsExactly(expected);
            assertThat(lane(plain, lane)).containsExactly(expected);
        }
    }

    private static Program randomProgram(Random random, int outputs) {
        Program p = new Program();
        List<Integer> values = new ArrayList<>(List.of(p.presence(p.load(0, 0)), p.orZero(p.load(0, 0))));
        for (int i = 1; i < INPUTS; i++) {
            values.add(p.load(0, i));
        }
        for (int k = 0; k < outputs; k++) {
            int[] a = random.ints(5, 0, values.size()).map(values::get).toArray();
            int[] b = random.ints(5, 0, values.size()).map(values::get).toArray();
            int sum = p.subtract(p.dot(a, b), p.multiply(p.opposite(a[0]), b[1]));
            int bounded = p.divide(sum, p.add(p.abs(sum), p.constant(0.5)));
            values.add(bounded);
            p.store(1, k, bounded);
        }
        return p;
    }

    private static double[] run(Routine routine, double[] inputs, int size) {
        double[] outputs = new double[size];
        double[] none = {};
        assertThat(routine.run(inputs, outputs, none, none, none, none, new double[routine.scratchSize()]))
                .isTrue();
        return outputs;
    }

    private static double[] lane(double[] tile, int lane) {
        double[] values = new double[tile.length / LANES];
        for (int i = 0; i < values.length; i++) {
            values[i] = tile[i * LANES + lane];
        }
        return values;
    }
}
