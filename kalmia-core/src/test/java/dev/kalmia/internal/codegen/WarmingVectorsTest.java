package dev.kalmia.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WarmingVectorsTest {
    /** Signs its work, after a pause. */
    private static Routine signing(double name, long pause) {
        return new Routine() {
            @Override
            public boolean run(
                    double[] out, double[] a1, double[] a2, double[] a3, double[] a4, double[] a5, double[] scratch) {
                for (long end = System.nanoTime() + pause; System.nanoTime() < end; ) {
                    LockSupport.parkNanos(pause);
                }
                out[0] = name;
                return true;
            }
        };
    }

    @Test
    void strandedVectorsAreDefinedAfreshAndThenTakeOver() {
        AtomicInteger definitions = new AtomicInteger();
        Routine routine = new WarmingVectors(
                signing(0, 2_000_000),
                () -> definitions.incrementAndGet() == 1 ? signing(1, 500_000_000) : signing(2, 0),
                1);
        double[] out = new double[1];
        for (int run = 0; run < 600; run++) {
            routine.run(out, out, out, out, out, out, out);
        }

        assertThat(out[0]).isEqualTo(2);
        assertThat(definitions).hasValue(2);
    }
}
