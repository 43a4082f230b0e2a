package dev.kalmia.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What only a process of its own can show: pipes, signals and a small heap. The timeouts only catch a hang. */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@DisabledOnOs(OS.WINDOWS)
class ProcessTest extends Scratch {
    private Process start(Object... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Arrays.stream(words).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    @Test
    void aStreamIsAnsweredLineByLineHoldsItsStateAndSavesItOnASignal() throws Exception {
        Path model = file("m.yaml", WALK);
        Path state = folder.resolve("s");
        Process process = start("filter", "-", "--model", model, "--state", state);
        try (Writer in = process.outputWriter(UTF_8);
                BufferedReader out = process.inputReader(UTF_8)) {
            in.write("t,y\n1,\n");
            in.flush();
            assertThat(out.readLine()).startsWith("t,y,y_estimate");
            assertThat(out.readLine()).startsWith("1,,,");
            in.write("2,3\n");
            in.flush();
            assertThat(out.readLine()).startsWith("2,3");
            Run.withInput("t,y\n3,6\n", "filter", "-", "--model", model, "--state", state)
                    .refused("in use by another run");
            process.toHandle().destroy();
            process.waitFor();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Run.withInput("t,y\n3,6\n", "filter", "-", "--model", model, "--state", state)
                        .column("x")[0])
                .isCloseTo(5, within(1e-12));
    }

    @Test
    void aFileLargerThanTheHeapIsFilteredButRefusedForSmoothing() throws Exception {
        Path model = file("m.yaml", WALK);
        Path data = file("d.csv", "id,t,y\n" + walks(600_000, 1, "a"));
        assertThat(Files.size(data)).isGreaterThan(16_000_000);

        Process filter = start("filter", data, "--model", model);
        assertThat(filter.inputReader(UTF_8).lines().count()).isEqualTo(600_001);
        assertThat(filter.waitFor()).isZero();

        assertThat(start("smooth", data, "--model", model).waitFor()).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("err"))).contains("rows need", "--lag");

        Process cutShort = start("filter", data, "--model", model);
        cutShort.getInputStream().close();
        assertThat(cutShort.waitFor()).isZero();
        assertThat(folder.resolve("err")).isEmptyFile();
    }
}
