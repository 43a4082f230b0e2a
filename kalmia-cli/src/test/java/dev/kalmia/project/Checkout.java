package dev.kalmia.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A scratch folder that looks like a built checkout: the examples, a launcher and a jar of the classes under test. */
final class Checkout {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final Path JDK_BIN = Path.of(System.getProperty("java.home"), "bin");
    private static final String JAR = "kalmia-cli/target/kalmia.jar";

    private final Path folder;

    Checkout(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"))) {
            for (Path file : examples.toList()) {
                Files.copy(file, folder.resolve(ROOT.relativize(file)));
            }
        }
        writeJar();
        write("kalmia", "#!/bin/sh\nexec java -XX:TieredStopAtLevel=1 -jar \"$(dirname \"$0\")/" + JAR + "\" \"$@\"\n");
        assertThat(folder.resolve("kalmia").toFile().setExecutable(true)).isTrue();
    }

    /** Tests run before the real jar is built, so this one only points at the classes. */
    private void writeJar() throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, "dev.kalmia.cli.Main");
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Arrays.stream(CLASS_PATH.split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        Files.createDirectories(folder.resolve(JAR).getParent());
        new JarOutputStream(Files.newOutputStream(folder.resolve(JAR)), manifest).close();
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    /** Runs a script that must succeed, and returns what it printed. */
    String bash(String script) throws IOException, InterruptedException {
        return run(List.of("bash", "-euo", "pipefail", "-c", script));
    }

    /** Compiles a source file of the default package, runs it, and returns what it printed. */
    String java(String source) throws IOException, InterruptedException {
        Path file = folder.resolve(source);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = {
            "-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", folder.toString(), file.toString()
        };
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        List<String> command =
                new ArrayList<>(List.of(JDK_BIN.resolve("java").toString(), "-ea", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", "." + File.pathSeparator + JAR));
        command.add(file.getFileName().toString().replace(".java", ""));
        return run(command);
    }

    private String run(List<String> command) throws IOException, InterruptedException {
        Path log = folder.resolve(".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .put(
                        "PATH",
                        String.join(File.pathSeparator, folder.toString(), JDK_BIN.toString(), System.getenv("PATH")));
        Process process = builder.start();
        process.getOutputStream().close();
        if (!process.waitFor(3, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        assertThat(process.exitValue())
                .as("%s printed%n%s", command, output.substring(Math.max(0, output.length() - 2000)))
                .isZero();
        return output;
    }
}
