package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file with keys is filtered in blocks on all cores, and a stream row by row. */
class ManyKeysTest extends Scratch {
    private static final String HEADER = "id,t,y\n";

    private static String rows(int times, int keys) {
        return walks(
                times, 1, IntStream.range(0, keys).mapToObj(key -> "k" + key).toArray(String[]::new));
    }

    @Test
    void everyKeyOfAFileFollowsItsOwnRecursion() {
        String rows = rows(60, 101);
        Run run = Run.of("filter", file("d.csv", HEADER + rows), "--model", file("m.yaml", WALK), "--key", "id");
        double[] y = run.column("y");
        double[] means = y.clone();
        double[] variances = new double[y.length];
        Arrays.fill(variances, 1);
        for (int row = 101; row < y.length; row++) {
            double predicted = variances[row - 101] + 1;
            variances[row] = predicted / (predicted + 1);
            means[row] = means[row - 101] + variances[row] * (y[row] - means[row - 101]);
        }
        assertThat(run.column("x")).containsExactly(means, within(1e-12));
        assertThat(run.column("x_sd"))
                .containsExactly(Arrays.stream(variances).map(Math::sqrt).toArray(), within(1e-12));
        assertThat(run.out().lines().skip(1).map(line -> line.split(",")).map(cells -> cells[0] + "," + cells[1]))
                .containsExactlyElementsOf(rows.lines()
                        .map(line -> line.substring(0, line.lastIndexOf(',')))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 40})
    void aFileGivesWhatAStreamDoes(int keys) throws IOException {
        String text = HEADER + rows(6000 / keys, keys);
        Path model = file("m.yaml", MOTION + "key: id");
        Path ofFile = folder.resolve("file.json");
        Path ofStream = folder.resolve("stream.json");
        Run whole = Run.of("filter", file("d.csv", text), "--model", model, "--gate", 0.99, "--summary", ofFile);
        Run stream = Run.withInput(text, "filter", "-", "--model", model, "--gate", 0.99, "--summary", ofStream);
        assertThat(whole.cells("outlier")).contains("true");
        for (String column : whole.header()) {
            assertThat(whole.cells(column)).isEqualTo(stream.cells(column));
        }
        assertThat(json(ofFile)).containsKey("/log_likelihood").isEqualTo(json(ofStream));
    }

    @ParameterizedTest
    @CsvSource({"filter,van,Van", "smooth,van,van.", "filter,van1,van\uff11", "smooth,caf\u00e9,cafe\u0301"})
    void keysThatLookAlikeStayApartWithOneRemark(String command, String key, String respelled) {
        String text = HEADER + key + ",1,10\nbus,1,0\n" + respelled + ",2,40\nBUS,2,0\n";
        Run run = Run.of(command, file("d.csv", text), "--model", file("m.yaml", WALK), "--key", "id");
        assertThat(run.column("x")).containsExactly(new double[] {10, 0, 40, 0}, within(1e-12));
        assertThat(run.err()).containsOnlyOnce("kept apart").contains("line 4", respelled, "spell them alike");
    }

    @ParameterizedTest
    @ValueSource(strings = {"filter", "smooth"})
    void rowsWithNoKeyAreNotBlendedInSilence(String command) {
        Path data = file("d.csv", HEADER + "van,1,1\n,2,2\nbus,1,100\n,2,101\n");
        Run run = Run.of(command, data, "--model", file("m.yaml", WALK), "--key", "id");
        assertThat(run.succeeded().err()).containsOnlyOnce("key is blank").contains("line 3", "fill it in");
    }

    @Test
    void aKeyIsAlsoComparedWithTheSavedOnes() {
        Path model = file("m.yaml", WALK + "key: id");
        Path state = folder.resolve("s.state");
        Run first = Run.withInput(HEADER + "van,1,1\nvan2,1,1\n", "filter", "-", "--model", model, "--state", state);
        assertThat(first.succeeded().err()).doesNotContain("kept apart");
        Run second = Run.withInput(HEADER + "van,2,1\nVAN2,2,1\n", "filter", "-", "--model", model, "--state", state);
        assertThat(second.succeeded().err()).contains("line 3", "VAN2", "kept apart");
    }

    @Test
    void theFirstMistakeInTheFileIsTheOneReported() {
        Path model = file("m.yaml", WALK.replace("covariance: 1", "covariance: 0") + "key: id");
        StringBuilder text = new StringBuilder(HEADER);
        for (int row = 0; row < 3000; row++) {
            // From line 2507 on, every key contradicts itself, and the key of that line is not the first.
            text.append("k" + row % 20 + "," + row / 20 + "," + (row < 2505 ? "1" : row < 2900 ? "2" : "bad") + "\n");
        }
        Run.of("filter", file("d.csv", text.toString()), "--model", model).refused("line 2507", "contradicts");
    }
}
