package dev.kalmia.flink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.model.Model;
import dev.kalmia.model.Modes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Cluster.class)
class ModesJobTest {
    @Test
    void aModelWithModesGivesTheLibrarysEstimates() throws Exception {
        Model model = Model.of(Modes.builder()
                .mode("cruising", Fleets.model(0.01))
                .mode("swerving", Fleets.model(4))
                .dwell("cruising", 30)
                .dwell("swerving", 2)
                .build());
        List<Event> events = Fleets.shuffled(10, 30);
        Job job = new Job(2);
        List<KeyEstimate> estimates = job.collect(Fleets.filter(model)
                .apply(job.source(events, Fleets.MAX_DELAY), Event::key, Event::values, Event::inputs)
                .estimates());
        job.run();
        assertThat(estimates).hasSameSizeAs(events);
        assertThat(Fleets.exactly(estimates)).isEqualTo(Fleets.exactly(Fleets.byLibrary(model, events)));
    }
}
