package dev.kalmia.flink.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.KalmiaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleJobTest {
    private static final String TRACKS = "../examples/tracks.csv";

    @TempDir
    Path folder;

    @Test
    void theDocumentedCommandGivesAPositionForEachFix() throws Exception {
        run(TRACKS, "--key", "id");

        List<String> fixes = Files.readAllLines(Path.of(TRACKS));
        List<String> rows = rows("estimates", "key,time,verdict,lat,lon,position_sd,speed,course");
        assertThat(rows).hasSize(fixes.size() - 1);
        // A key's first estimate is its first fix.
        String[] fix = fixes.get(1).split(",", -1);
        String[] first = rows.stream()
                .filter(row -> row.startsWith(fix[1] + "," + fix[0]))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        assertThat(Double.parseDouble(first[3])).isCloseTo(Double.parseDouble(fix[2]), within(1e-9));
        assertThat(Double.parseDouble(first[4])).isCloseTo(Double.parseDouble(fix[3]), within(1e-9));
        assertThatThrownBy(() -> run(TRACKS, "--key", "id")).hasMessageContaining("is not an empty folder");
    }

    @Test
    void aModelFileFiltersEachKeyOfAFileWithAHiddenNameAndBadRowsGoAside() throws Exception {
        Path model = Files.writeString(folder.resolve("model.yaml"), """
                {key: pump, time_step: 10s, states: [level], observations: [bar], prior: diffuse,
                 transition: 1, process_covariance: 1, observation: 1, observation_covariance: 1}""");
        Path data = Files.writeString(folder.resolve("_pumps.csv"), """
                time,pump,bar
                2026-01-01 00:00:20,=a,9
                2026-01-01 00:00:00,=a,1
                2026-01-01 00:00:30,b,broken
                2026-01-01 00:05:00,b,5
                2026-01-01 00:00:40,b,6
                """);
        run(data.toString(), "--model", model.toString());

        List<String> rows = rows("estimates", "key,time,verdict,level,level_sd");
        assertThat(rows).hasSize(3);
        // Two steps raise the variance from 1 to 3, so the gain is 3/4.
        assertThat(rows.get(1)).startsWith("'=a,2026-01-01T00:00:20Z,used,");
        assertThat(Double.parseDouble(rows.get(1).split(",", -1)[3])).isCloseTo(1 + 0.75 * (9 - 1), within(1e-12));
        assertThat(rows("rejected", "key,time,verdict,reason"))
                .satisfiesExactly(
                        row -> assertThat(row).contains("00:00:30Z,unusable", "pumps.csv, line 4, column bar"),
                        row -> assertThat(row).contains("00:00:40Z,late"));
    }

    @Test
    void mistakesAreNamedBeforeAnyClusterStarts(@TempDir Path data) throws IOException {
        assertMistake("give --key", TRACKS);
        assertMistake("ship", TRACKS, "--key", "ship");
        assertMistake("--gate needs a probability", TRACKS, "--key", "id", "--gate", "wide");
        assertMistake("\"--kye\" is not an option", TRACKS, "--kye", "id");
        assertMistake("--key takes exactly one value", TRACKS, "--key");
        assertMistake("absent.csv", "absent.csv", "--key", "id");
        Path steps = Files.writeString(data.resolve("steps.csv"), "t,id,y\n1,a,4.5\n2,a,5.5\n");
        assertMistake("dates or epoch times", steps.toString(), "--key", "id");
        assertThat(folder).isEmptyDirectory();
    }

    private void assertMistake(String words, String data, String... options) {
        assertThatThrownBy(() -> run(data, options))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContaining(words);
    }

    private void run(String data, String... options) throws Exception {
        List<String> arguments =
                new ArrayList<>(List.of(data, folder.resolve("out").toString()));
        arguments.addAll(List.of(options));
        ExampleJob.runEmbedded(Options.parse(arguments.toArray(String[]::new)));
    }

    private List<String> rows(String prefix, String header) throws IOException {
        List<String> rows = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            for (Path file : files.filter(path -> path.getFileName().toString().startsWith(prefix))
                    .toList()) {
                List<String> lines = Files.readAllLines(file);
                assertThat(lines).startsWith(header);
                rows.addAll(lines.subList(1, lines.size()));
            }
        }
        return rows.stream().sorted().toList();
    }
}
