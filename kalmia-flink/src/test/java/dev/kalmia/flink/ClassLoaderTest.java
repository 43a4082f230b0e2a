package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.flink.internal.operator.FilterSpec;
import dev.kalmia.internal.road.KeyFilter;
import dev.kalmia.internal.road.TickRow;
import dev.kalmia.track.Reading;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A task manager outlives its jobs, and each job brings Kalmia in a class loader of its own. */
class ClassLoaderTest {
    @Test
    void aJobsClassLoaderIsCollectedAfterItsKernelsHaveRun() throws Exception {
        WeakReference<ClassLoader> loader = runInALoaderOfItsOwn();
        for (int attempt = 0; attempt < 300 && !loader.refersTo(null); attempt++) {
            System.gc();
            Thread.sleep(100); // the JIT holds a class while its methods wait to be compiled
        }
        assertThat(loader.get()).isNull();
    }

    /** Runs on this thread, which lives on, so that a thread-local would pin the loader too. */
    private static WeakReference<ClassLoader> runInALoaderOfItsOwn() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Supplier<?> task = (Supplier<?>)
                    loader.loadClass(Task.class.getName()).getConstructor().newInstance();
            assertThat(task.getClass().getClassLoader()).isSameAs(loader);
            assertThat(task.get()).asString().doesNotContain("loop");
            return new WeakReference<>(loader);
        }
    }

    /** Does what a task does from open() on, and names its kernels. */
    public static final class Task implements Supplier<String> {
        @Override
        public String get() {
            return run(FilterSpec.of(Fleets.model(1)).withMillisPerUnit(1000)) + ", "
                    + run(FilterSpec.ofTrack(Fleets.TRACK));
        }

        private static String run(FilterSpec<?> plan) {
            KeyFilter<Long> stepper = plan.start();
            byte[] state = KeyFilter.NO_STATE;
            for (long time = 0; time < 100_000; time += 1000) {
                stepper.open(state);
                stepper.step(new TickRow(Reading.of("", time), new double[] {1, 0}, new double[] {1}));
                state = stepper.save(state);
            }
            return stepper.judgement(0).filter().kernel();
        }
    }
}
