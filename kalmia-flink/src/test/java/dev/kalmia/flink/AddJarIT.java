package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.flink.internal.Loopback;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's SQL in a process that finds Kalmia only through {@code ADD JAR}. */
class AddJarIT {
    private static final Path JAR = Path.of("target/kalmia-flink-sql.jar").toAbsolutePath();

    @Test
    void theJarCarriesNoFlink() throws Exception {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream())
                    .isNotEmpty()
                    .noneMatch(entry -> entry.getName().startsWith("org/apache/flink"));
        }
    }

    @Test
    void theManualsQueryGivesTheManualsRows(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("../docs/flink.md"));
        Path data = Files.writeString(folder.resolve("pumps.csv"), block(page, "csv"));
        String script = block(page, "sql")
                .replace("/opt/kalmia/kalmia-flink-sql.jar", JAR.toString())
                .replace("/data/pumps.csv", data.toString());
        Path log = folder.resolve("log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classPathWithoutKalmia(),
                Session.class.getName(),
                Files.writeString(folder.resolve("script.sql"), script).toString()));
        Loopback.configuration().toMap().forEach((name, value) -> command.addAll(List.of(name, value)));
        Process session = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(session.waitFor(4, TimeUnit.MINUTES)).isTrue();
            assertThat(session.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            session.destroyForcibly();
        }

        List<String> rows = Files.readAllLines(log).stream()
                .filter(line -> line.startsWith("+I["))
                .map(line -> line.substring(3, line.length() - 1))
                .toList();
        assertThat(rows).hasSize(4);
        for (String row : rows) {
            assertThat(page).contains("| " + row.replace("T00", " 00").replace(", ", " | ") + " |");
        }
        // Two steps raise the variance from 1 to 3, so the gain is 3/4.
        String second =
                rows.stream().filter(row -> row.contains(":20")).findFirst().orElseThrow();
        assertThat(Double.parseDouble(second.split(", ", -1)[3])).isCloseTo(1 + 0.75 * (9 - 1), within(1e-9));
    }

    private static String block(String page, String language) {
        int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
        return page.substring(start, page.indexOf("```", start));
    }

    private static String classPathWithoutKalmia() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith("test-classes")
                        || (entry.endsWith(".jar") && !new File(entry).getName().startsWith("kalmia-")))
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Takes a script, then Flink's options as names and values in turn, and prints the last statement's rows. */
    public static final class Session {
        public static void main(String[] arguments) throws Exception {
            Configuration configuration = new Configuration();
            configuration.setString("parallelism.default", "1");
            for (int i = 1; i < arguments.length; i += 2) {
                configuration.setString(arguments[i], arguments[i + 1]);
            }
            TableEnvironment tables = TableEnvironment.create(configuration);
            TableResult last = null;
            for (String statement :
                    Files.readString(Path.of(arguments[0])).strip().split(";\\s*", 0)) {
                last = tables.executeSql(statement);
            }
            last.collect().forEachRemaining(System.out::println);
            System.exit(0);
        }
    }
}
