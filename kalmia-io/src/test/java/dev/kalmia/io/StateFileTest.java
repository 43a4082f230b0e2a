package dev.kalmia.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.state.StateFiles;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Outcome;
import dev.kalmia.track.Reading;
import dev.kalmia.track.Tracker;
import dev.kalmia.track.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileTest {
    @TempDir
    Path folder;

    /** A straight line in unit noise, so that each estimate is a least-squares fit. */
    static Tracker tracker() {
        Model line = Model.builder()
                .states("position", "velocity")
                .observations("range")
                .drift(new double[][] {{0, 1}, {0, 0}})
                .diffusion(new double[2][2])
                .observation(new double[][] {{1, 0}})
                .observationCovariance(1)
                .prior(Prior.diffuse())
                .build();
        return Tracker.builder(line)
                .ticksPerUnit(1)
                .gate(Gate.at(0.999))
                .maxDelay(1)
                .build();
    }

    /** The run that the committed states hold: a key in each condition, and a reading that waits. */
    static Tracker started() {
        Tracker tracker = tracker();
        for (int time = 0; time < 7; time++) {
            tracker.offer(Reading.of("settled", time, 2 * time));
            tracker.offer(Reading.of("jumped", time, time < 5 ? 0 : 1000));
        }
        tracker.offer(Reading.of("diffuse", 6, 10));
        tracker.offer(Reading.of("settled", 7, 14));
        return tracker;
    }

    private static void assertGoesOn(Tracker tracker) {
        List<Outcome> outcomes = new ArrayList<>(tracker.offer(Reading.of("jumped", 7, 1000)));
        outcomes.addAll(tracker.offer(Reading.of("jumped", 8, 1000)));
        outcomes.addAll(tracker.offer(Reading.of("diffuse", 8, 16)));
        outcomes.addAll(tracker.flush());
        assertThat(outcomes)
                .extracting(Outcome::verdict)
                .containsExactly(Verdict.USED, Verdict.OUTLIER, Verdict.RESTARTED, Verdict.USED);
        assertThat(outcomes.get(0).state().mean(0)).isCloseTo(14, within(1e-12));
        // The slope of a line through n points a step apart has the variance 12 / (n³ − n).
        assertThat(outcomes.get(0).state().variance(1)).isCloseTo(12.0 / 504, within(1e-12));
        assertThat(outcomes.get(2).state().mean(0)).isCloseTo(1000, within(1e-9));
        assertThat(outcomes.get(2).state().variance(1)).isCloseTo(12.0 / 60, within(1e-12));
        assertThat(outcomes.get(3).state().mean(1)).isCloseTo(3, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1.state", "version-2.state"})
    void everyReleaseOpensEveryVersion(String name) throws Exception {
        Tracker tracker = tracker();
        assertThat(StateFile.restore(
                        tracker, Path.of(getClass().getResource(name).toURI())))
                .isTrue();
        assertGoesOn(tracker);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.state", "run.state.gz"})
    void aSavedRunGoesOn(String name) {
        Tracker tracker = tracker();
        assertThat(StateFile.restore(tracker, folder.resolve(name))).isFalse();
        StateFile.save(started(), folder.resolve(name));
        assertThat(StateFile.restore(tracker, folder.resolve(name))).isTrue();
        assertGoesOn(tracker);
    }

    @Test
    void aRefusalNamesTheFileAndKeepsIt() throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), "time,range\n1,2\n3,4\n");
        assertThatThrownBy(() -> StateFile.restore(tracker(), file))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContainingAll("data.csv", "not a state");
        assertThat(file).hasContent("time,range\n1,2\n3,4\n");
    }

    @Test
    void aProcessKilledDuringASaveLeavesTheOldState() throws Exception {
        Path file = folder.resolve("run.state");
        StateFile.save(started(), file);
        Process saver = start(HalfSaver.class, file);
        try {
            assertThat(saver.inputReader().readLine()).isEqualTo("half written");
        } finally {
            saver.toHandle().destroyForcibly();
        }
        assertThat(saver.waitFor()).isNotZero();

        Tracker tracker = tracker();
        StateFile.restore(tracker, file);
        assertGoesOn(tracker);
        StateFile.save(tracker, file);
        assertThat(StateFile.restore(tracker(), file)).isTrue();
        assertThat(folder.toFile().list()).containsExactly("run.state");
    }

    @Test
    void aProcessKilledAtAnyMomentLeavesAWholeStateAndTheNextSaveClearsUp() throws Exception {
        Path file = folder.resolve("run.state");
        Random random = new Random(1);
        for (int round = 0; round < 4; round++) {
            Process saver = start(EndlessSaver.class, file);
            try {
                assertThat(saver.inputReader().readLine()).isEqualTo("saved once");
                Thread.sleep(random.nextInt(40));
            } finally {
                saver.toHandle().destroyForcibly();
            }
            saver.waitFor();
            Tracker tracker = tracker();
            assertThat(StateFile.restore(tracker, file)).isTrue();
            if (!tracker.keys().isEmpty()) {
                assertGoesOn(tracker);
            }
        }
        StateFile.save(started(), file);
        assertThat(folder.toFile().list()).containsExactly("run.state");
    }

    /** Saves two states by turns. */
    static final class EndlessSaver {
        public static void main(String[] args) {
            Tracker[] trackers = {started(), tracker()};
            StateFile.save(trackers[0], Path.of(args[0]));
            System.out.println("saved once");
            for (int turn = 1; turn < 100_000; turn++) {
                StateFile.save(trackers[turn % 2], Path.of(args[0]));
            }
        }
    }

    private static Process start(Class<?> main, Path file) throws IOException {
        String launcher =
                Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return new ProcessBuilder(
                        launcher, "-XX:TieredStopAtLevel=1", "-cp", classPath, main.getName(), file.toString())
                .start();
    }

    /** Writes half of another state, and waits to be killed. */
    static final class HalfSaver {
        public static void main(String[] args) {
            StateFiles.save(Path.of(args[0]), out -> {
                ByteArrayOutputStream state = new ByteArrayOutputStream();
                tracker().saveState(state);
                out.write(state.toByteArray(), 0, state.size() / 2);
                out.flush();
                System.out.println("half written");
                out.write(System.in.read());
            });
        }
    }
}
