package dev.kalmia.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import dev.kalmia.model.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResumingTest {
    private static Tracker tracker() {
        return Tracker.builder(Targets.plane())
                .ticksPerUnit(1000)
                .gate(Gate.at(0.999))
                .maxDelay(600)
                .build();
    }

    static byte[] save(Resumable tracker) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        tracker.saveState(out);
        return out.toByteArray();
    }

    @Test
    void aRunSplitAnywhereEqualsTheWhole() throws IOException {
        List<Reading> readings = Targets.readings(80);
        List<Outcome> whole = Targets.offerAll(tracker(), readings);
        assertThat(whole).extracting(Outcome::verdict).contains(Verdict.OUTLIER, Verdict.RESTARTED);
        for (int cut = 0; cut <= readings.size(); cut++) {
            Tracker first = tracker();
            List<Outcome> outcomes = Targets.offerAll(first, readings.subList(0, cut));
            Tracker second = tracker();
            second.restoreState(new ByteArrayInputStream(save(first)));
            outcomes.addAll(Targets.offerAll(second, readings.subList(cut, readings.size())));
            assertThat(outcomes).hasToString(whole.toString());
        }
    }

    @Test
    void anyChangedOrLostByteIsRefusedAndChangesNothing() throws IOException {
        Tracker tracker = tracker();
        Targets.offerAll(tracker, Targets.readings(12));
        byte[] good = save(tracker);
        for (int at = 0; at < good.length; at++) {
            byte[] changed = good.clone();
            changed[at] ^= 0x40;
            for (byte[] bad : List.of(changed, Arrays.copyOf(good, at), Arrays.copyOf(good, good.length + 1))) {
                assertThatThrownBy(() -> tracker.restoreState(new ByteArrayInputStream(bad)))
                        .isInstanceOf(KalmiaException.class)
                        .hasMessageContaining("damaged");
            }
        }
        assertThat(save(tracker)).isEqualTo(good);
    }

    @Test
    void aNewerVersionIsRefused() throws IOException {
        byte[] newer = save(tracker());
        newer["KALMIA STATE\n".length() + 3] = 3;
        assertThatThrownBy(() -> tracker().restoreState(new ByteArrayInputStream(newer)))
                .hasMessageContainingAll("version 3", "newer");
    }

    @Test
    void anotherModelIsRefusedWithTheDifference() throws IOException {
        byte[] saved = save(Tracker.builder(Model.randomWalk(0.1, 2)).build());
        Tracker other = Tracker.builder(Model.randomWalk(0.1, 2.5)).build();
        assertThatThrownBy(() -> other.restoreState(new ByteArrayInputStream(saved)))
                .hasMessageContaining("observation_covariance was [[2]], and is now [[2.5]]");
    }
}
