package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.plan.Parallel;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.internal.road.Holdout;
import dev.kalmia.io.internal.output.Decimals;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds each series' model against the end of its own history, before its forecast is given. */
final class Holdouts {
    private final Setup setup;
    private final Dataset dataset;
    private final @Nullable Holdout[] tests;

    Holdouts(Setup setup, Dataset dataset, Horizon horizon) {
        this.setup = setup;
        this.dataset = dataset;
        int channels = setup.channels().size();
        tests = new Holdout[dataset.keyCount() * channels];
        Parallel.forEach(tests.length, series -> {
            Plans plans = setup.channels().get(series % channels);
            Channel channel = plans.channel();
            if (!channel.isTrack() && !channel.isAngle(0)) {
                tests[series] = new SeriesPass(setup, dataset, plans, series / channels)
                        .holdout(horizon.length(series / channels))
                        .orElse(null);
            }
        });
    }

    Optional<Holdout> of(int key, int channel) {
        return Optional.ofNullable(tests[key * setup.channels().size() + channel]);
    }

    void remark() {
        for (int c = 0; c < setup.channels().size(); c++) {
            int channel = c;
            int[] failed = IntStream.range(0, dataset.keyCount())
                    .filter(key -> of(key, channel).filter(Holdout::failsBadly).isPresent())
                    .toArray();
            if (failed.length == 0) {
                continue;
            }
            Holdout test = of(failed[0], c).orElseThrow();
            String key = dataset.key(failed[0]);
            setup.input()
                    .console()
                    .remark("distrust the forecast of "
                            + setup.channels().get(c).channel().observations().get(0)
                            + (key == null ? "" : " for the key " + key)
                            + (failed.length > 1 ? " and " + (failed.length - 1) + " more" : "") + ": over the last "
                            + test.rows() + " rows its model missed by " + Decimals.brief(test.error())
                            + " on average, where repeating the last " + (test.period() == 1 ? "value" : "cycle")
                            + " missed by " + Decimals.brief(test.naiveError())
                            + (setup.input().spec().isPresent()
                                    ? "; try it with no --model"
                                    : "; the series may have changed, so look at it with --report"));
        }
    }
}
