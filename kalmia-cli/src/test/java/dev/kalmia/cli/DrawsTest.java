package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kalmia.io.ModelFile;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.DrawnPath;
import dev.kalmia.smooth.Smoother;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest extends Scratch {
    @ParameterizedTest
    @ValueSource(strings = {"", "transform: log"})
    void theColumnsAreJavasPaths(String more) {
        Path model = file("walk.yaml", WALK + more);
        Run run = Run.of("smooth", file("gap.csv", "t,y\n1,4\n2,\n3,9\n"), "--model", model, "--draws", 2, "--seed", 7);
        assertThat(run.header()).endsWith("y_draw_1", "y_draw_2");
        DrawnPath path = Smoother.draw(ModelFile.read(model), Series.of(4, Double.NaN, 9), 2, 7)
                .get(1);
        assertThat(run.column("y_draw_2"))
                .containsExactly(new double[] {path.signal(0, 0), path.signal(1, 0), path.signal(2, 0)}, within(1e-9));
    }

    @Test
    void keysDrawApartAndAChosenSeedRepeatsTheRun() {
        Path data = file("twins.csv", "id,t,y\na,1,4\nb,1,4\na,2,5\nb,2,5\n");
        Path model = file("walk.yaml", WALK);
        Run run = Run.of("smooth", data, "--model", model, "--key", "id", "--draws", 1);
        assertThat(run.column("y_draw_1")).doesNotHaveDuplicates();
        String seed = run.err().replaceAll("(?s).*chose --seed (\\d+).*", "$1");
        assertThat(Run.of("smooth", data, "--model", model, "--key", "id", "--draws", 1, "--seed", seed)
                        .out())
                .isEqualTo(run.out());
    }

    @Test
    void pathsPassOverAnOutlierAndBreakAtAJump() {
        StringBuilder text = new StringBuilder("t,y\n");
        for (int t = 0; t < 60; t++) {
            text.append(t + "," + (t == 10 ? 500 : t < 30 ? t % 2 : 1000 + t % 2) + "\n");
        }
        Run run = Run.of(
                "smooth",
                file("jump.csv", text.toString()),
                "--model",
                file("walk.yaml", WALK),
                "--gate",
                0.999,
                "--draws",
                1,
                "--seed",
                1);
        double[] path = run.column("y_draw_1");
        assertThat(new double[] {path[10], path[29], path[30]}).containsExactly(new double[] {0, 0, 1000}, within(5.0));
    }

    @Test
    void refusesWithTheReason() {
        Run.of("smooth", NILE, "--model", NILE_MODEL, "--draws", 2, "--lag", 3).refused("all the rows");
        Run.of("smooth", NILE, "--seed", 2).refused("--draws");
        Run.of("smooth", NILE, "--draws", 0).refused("--draws");
        Run.of("smooth", NILE, "--model", "level+slots:4", "--draws", 2).refused("harmonics");
        Run.of("smooth", "../examples/tracks.csv", "--key", "id", "--draws", 2).refused("latitude");
    }
}
