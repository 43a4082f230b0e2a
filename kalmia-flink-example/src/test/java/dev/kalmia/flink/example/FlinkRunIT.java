package dev.kalmia.flink.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.flink.internal.Loopback;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.client.cli.CliFrontend;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends the packaged jar to a session cluster with the class behind {@code flink run}, which finds Kalmia only there. */
class FlinkRunIT {
    private static final String JAR = "target/kalmia-flink-job.jar";
    private static final Path TRACKS = Path.of("../examples/tracks.csv");

    @Test
    void theJarCarriesNoFlink() throws Exception {
        try (JarFile jar = new JarFile(JAR)) {
            assertThat(jar.stream())
                    .isNotEmpty()
                    .noneMatch(entry -> entry.getName().startsWith("org/apache/flink"));
        }
    }

    @Test
    void flinkRunTakesTheJarOnceForAFolder(@TempDir Path folder) throws Exception {
        MiniCluster cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(Loopback.configuration())
                .setNumTaskManagers(2)
                .withRandomPorts()
                .build());
        cluster.start();
        try {
            int port = cluster.getRestAddress().get().getPort();
            assertThat(flinkRun(port, folder))
                    .as(Files.readString(folder.resolve("log")))
                    .isZero();
            assertThat(flinkRun(port, folder)).isNotZero();
            assertThat(folder.resolve("log")).content().contains("is not an empty folder");
            assertThat(cluster.listJobs().get()).hasSize(1);
        } finally {
            cluster.close();
        }
        int rows = 0;
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            for (Path file : files.toList()) {
                assertThat(file.getFileName().toString()).startsWith("estimates");
                rows += Files.readAllLines(file).size() - 1;
            }
        }
        assertThat(rows).isEqualTo(Files.readAllLines(TRACKS).size() - 1);
    }

    private static String classPathWithoutKalmia() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry ->
                        entry.endsWith(".jar") && !new File(entry).getName().startsWith("kalmia-"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static int flinkRun(int port, Path folder) throws Exception {
        Files.writeString(folder.resolve("config.yaml"), "pipeline.generic-types: false\n");
        Path log = folder.resolve("log");
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--add-opens=java.base/java.util=ALL-UNNAMED", // as a distribution's own config.yaml does
                        "-cp",
                        classPathWithoutKalmia(),
                        CliFrontend.class.getName(),
                        "run",
                        "-m",
                        Loopback.ADDRESS + ":" + port,
                        "-p",
                        "2",
                        JAR,
                        TRACKS.toString(),
                        folder.resolve("out").toString(),
                        "--key",
                        "id")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().put("FLINK_CONF_DIR", folder.toString());
        Process client = command.start();
        try {
            assertThat(client.waitFor(5, TimeUnit.MINUTES)).isTrue();
            return client.exitValue();
        } finally {
            client.destroyForcibly();
        }
    }
}
