package dev.kalmia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutomaticKeyTest extends Scratch {
    private final Random random = new Random(1);

    /** Returns 40 rows of a label, a time and a noisy curve. */
    private List<String> rows(String label, double start, DoubleUnaryOperator curve) {
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            rows.add(label + "," + (start + i) + "," + (curve.applyAsDouble(start + i) + 0.1 * random.nextGaussian()));
        }
        return rows;
    }

    private Path inBlocks(String header, List<String> first, List<String> second) {
        return file("d.csv", header + "\n" + String.join("\n", first) + "\n" + String.join("\n", second) + "\n");
    }

    private Path inTurns(String header, List<String> first, List<String> second) {
        StringBuilder text = new StringBuilder(header + "\n");
        for (int i = 0; i < first.size(); i++) {
            text.append(first.get(i) + "\n" + second.get(i) + "\n");
        }
        return file("d.csv", text.toString());
    }

    private static void assertKeyed(Path data, String key) {
        for (String command : List.of("smooth", "filter")) {
            Run run = Run.of(command, data, "--model", "level").succeeded();
            assertThat(run.err()).containsOnlyOnce("--key " + key).contains("--key none");
            assertThat(run.out())
                    .isEqualTo(Run.of(command, data, "--model", "level", "--key", key)
                            .out());
        }
    }

    private static void assertFused(Path data) {
        Run run = Run.of("smooth", data, "--model", "level").succeeded();
        assertThat(run.err()).doesNotContain("chose --key");
        assertThat(run.header().get(0)).isEqualTo("t");
    }

    @Test
    void objectsFarApartAreKeyedWhereTimesRepeatRestartOrTakeTurns() {
        assertKeyed(inTurns("room,t,y", rows("a", 0, t -> 20), rows("b", 0, t -> 5)), "room");
        assertKeyed(inBlocks("room,t,y", rows("a", 0, t -> 20), rows("b", 0.5, t -> 5)), "room");
        assertKeyed(inTurns("device_id,t,y", rows("17.0", 0, t -> t), rows("4", 0.5, t -> t + 30)), "device_id");
        assertKeyed(inBlocks("store,day,y", rows("1", 0, t -> 20), rows("2", 0, t -> 5)), "store");
    }

    @Test
    void sensorsThatMayReadOneQuantityAreFusedWithTheUsualRemark() {
        DoubleUnaryOperator wave = t -> 5 * Math.sin(t / 6);
        Path data = inTurns("sensor,t,y", rows("a", 0, wave), rows("b", 0, wave.andThen(y -> y + 0.8)));
        assertFused(data);
        assertThat(Run.of("smooth", data, "--model", "level").err()).contains("repeat a time", "--key COL");
    }

    @Test
    void aLabelOfOneObjectsStateIsNoKey() {
        assertFused(inBlocks("id,t,y", rows("a", 0, t -> 20), rows("b", 40, t -> 5)));
        assertFused(inTurns("heater,t,y", rows("on", 0, t -> 20), rows("off", 0.5, t -> 5)));
    }

    @Test
    void keyNoneAndSavedStateLookForNoKey() {
        Path data = inTurns("id,t,y", rows("a", 0, t -> 20), rows("b", 0, t -> 5));
        assertThat(Run.of("smooth", data, "--model", "level", "--key", "none").header())
                .doesNotContain("id");
        assertThat(Run.of("filter", data, "--model", file("m.yaml", WALK), "--state", folder.resolve("s"))
                        .header())
                .doesNotContain("id");
        assertThat(Run.of("fit", data, "--model", "level").out()).contains("key: id");
    }

    @Test
    void theFinerOfTwoLabelsIsTheKey() {
        List<String> north = rows("north,a", 0, t -> 20);
        north.addAll(rows("north,b", 0, t -> 30));
        assertKeyed(inBlocks("region,shop,t,y", north, rows("south,c", 0, t -> 5)), "shop");
    }

    @ParameterizedTest
    @CsvSource({"0.02, true", "0.0001, false"})
    void receiversAreKeyedOnlyIfTheyAreFarApart(double degrees, boolean keyed) {
        StringBuilder text = new StringBuilder("unit,time,lat,lon\n");
        for (int t = 0; t < 30; t++) {
            text.append("a," + t + "," + (50 + 1e-4 * t + 1e-6 * random.nextGaussian()) + ",8\n");
            text.append("b," + t + "," + (50 + 1e-4 * t + 1e-6 * random.nextGaussian()) + "," + (8 + degrees) + "\n");
        }
        assertThat(Run.of("smooth", file("d.csv", text.toString())).header().contains("unit"))
                .isEqualTo(keyed);
    }
}
