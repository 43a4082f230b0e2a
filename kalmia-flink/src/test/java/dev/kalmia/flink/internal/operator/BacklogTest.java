package dev.kalmia.flink.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.flink.internal.types.KeyState;
import dev.kalmia.track.Reading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacklogTest {
    /** Counts the numbers written, which is what a state backend is paid by. */
    private static final class Counted implements Backlog.Pages {
        final Map<String, double[]> map = new HashMap<>();
        long written;

        @Override
        public double[] get(long time, int page) {
            return map.get(time + "/" + page);
        }

        @Override
        public void put(long time, int page, double[] numbers) {
            written += numbers.length;
            map.put(time + "/" + page, numbers);
        }

        @Override
        public void remove(long time, int page) {
            map.remove(time + "/" + page);
        }
    }

    @Test
    void manyReadingsAtOneTimeCostTheSameEachAndKeepTheirOrder() throws Exception {
        int count = 20_000;
        Backlog backlog = new Backlog(1, 0);
        KeyState key = new KeyState();
        Counted pages = new Counted();
        for (int i = 0; i < count; i++) {
            backlog.add(key, Reading.of("a", 5, i), pages);
        }
        List<Integer> released = new ArrayList<>();
        backlog.release("a", key, 5, pages, (reading, y, u) -> released.add((int) y[0]));

        assertThat(pages.written).isLessThan(20L * count);
        assertThat(released).isEqualTo(IntStream.range(0, count).boxed().toList());
        assertThat(pages.map).isEmpty();
        assertThat(key.isEmpty()).isTrue();
    }
}
