package dev.kalmia.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Runs the launcher in a checkout of its own, with scripts standing in for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest extends Scratch {
    private Path bin;
    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        bin = Files.createDirectory(folder.resolve("bin"));
        checkout = Files.createDirectory(folder.resolve("with spaces"));
        Files.copy(Path.of("../kalmia"), checkout.resolve("kalmia"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.setLastModifiedTime(Files.createFile(checkout.resolve("pom.xml")), FileTime.fromMillis(0));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("with spaces/kalmia"));
        for (String tool : List.of("readlink", "find", "sed", "mkdir", "rm", "mv", "touch", "cat", "sleep", "flock")) {
            for (String place : System.getenv("PATH").split(File.pathSeparator, -1)) {
                if (Files.isExecutable(Path.of(place, tool)) && !Files.exists(bin.resolve(tool))) {
                    script(tool, "exec '" + Path.of(place, tool) + "' \"$@\"");
                }
            }
        }
        script("java", "printf '<%s>' \"$@\"");
        script("javac", "");
        script(
                "mvn",
                "echo chatter; echo built >> builds; sleep 0.3; mkdir -p kalmia-cli/target; : > kalmia-cli/target/kalmia.jar");
    }

    private void script(String name, String body) throws IOException {
        assertThat(Files.writeString(bin.resolve(name), "#!/bin/sh\n" + body + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Process start(String... variables) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("./link", "filter", "my *.csv").directory(folder.toFile());
        builder.environment().clear();
        builder.environment().put("PATH", bin.toString());
        for (String variable : variables) {
            builder.environment().put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
        }
        return builder.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(
                process.waitFor(), out, new String(process.getErrorStream().readAllBytes(), UTF_8));
    }

    @Test
    void buildsOnceForTwoFirstRunsAndAgainAfterAChange() throws Exception {
        for (Process process : List.of(start(), start())) {
            assertThat(finish(process).succeeded().out())
                    .doesNotContain("chatter")
                    .endsWith("with spaces/kalmia-cli/target/kalmia.jar><dev.kalmia.cli.Main><filter><my *.csv>");
        }
        assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(1);
        Files.writeString(checkout.resolve("pom.xml"), "changed");
        assertThat(finish(start()).succeeded().err()).contains("building", "chatter");
    }

    @Test
    void saysPlainlyWhatIsMissing() throws Exception {
        script("mvn", "exit 1");
        finish(start()).refused("the build failed");
        Files.delete(bin.resolve("mvn"));
        finish(start()).refused("install Maven");
        Files.delete(bin.resolve("javac"));
        finish(start()).refused("needs a JDK");
        script("java", "echo 'openjdk version \"1.8.0\"'");
        finish(start()).refused("older than Java 17");
        Files.delete(bin.resolve("java"));
        finish(start()).refused("Java was not found");
    }

    @Test
    void replacesOnlyALocaleThatIsNotInstalled() throws Exception {
        script("java", "printf '%s' \"${LC_ALL:-unchanged}\"");
        script("locale", "echo 'locale: Cannot set LC_ALL to default locale' >&2; echo UTF-8");
        assertThat(finish(start("LANG=xx_XX.UTF-8")).succeeded().out()).isEqualTo("C.UTF-8");
        script("locale", "echo ISO-8859-1");
        assertThat(finish(start("LANG=de_DE")).succeeded().out()).isEqualTo("unchanged");
    }

    @Test
    void choosesNoCollectorBesideTheUsers() throws Exception {
        assertThat(finish(start()).succeeded().out()).contains("UseSerialGC");
        assertThat(finish(start("_JAVA_OPTIONS=-XX:+UseG1GC")).succeeded().out())
                .doesNotContain("UseSerialGC");
    }

    @Test
    void buildsInItsOwnFolderWhateverCdpathSays() throws Exception {
        Files.createDirectories(folder.resolve("decoy/kalmia-cli"));
        script("mvn", "mkdir -p kalmia-cli/target; cd kalmia-cli; : > target/kalmia.jar");
        finish(start("CDPATH=" + folder.resolve("decoy"))).succeeded();
        assertThat(checkout.resolve("kalmia-cli/target/kalmia.jar")).exists();
    }
}
