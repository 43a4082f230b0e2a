package dev.kalmia.cli.internal.plan;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.internal.road.SeriesRows;
import dev.kalmia.model.Series;
import dev.kalmia.track.Screening;
import java.util.BitSet;

/** Marks the glitches of every key of a channel, and says how many there were. */
final class GlitchSearch {
    private GlitchSearch() {}

    static void run(Input input, Dataset dataset, Channel channel, double[] periods) {
        for (int observation = 0; observation < channel.observations().size(); observation++) {
            BitSet rows = new BitSet();
            for (int key = 0; key < dataset.keyCount() && !channel.isAngle(observation); key++) {
                Series series = SeriesRows.column(Extracts.series(dataset, channel, key), observation);
                Series kept = Screening.withoutGlitches(series, periods);
                for (int at = 0; at < series.rowCount(); at++) {
                    if (Double.isNaN(kept.observation(at, 0)) && !Double.isNaN(series.observation(at, 0))) {
                        rows.set(dataset.row(key, at));
                    }
                }
            }
            channel.glitches(observation).or(rows);
            if (!rows.isEmpty()) {
                int count = rows.cardinality();
                input.console()
                        .remark("left out " + count + (count == 1 ? " glitch" : " glitches") + " of "
                                + channel.observations().get(observation)
                                + (count == 1 ? ", on line " : ", the first on line ")
                                + dataset.line(rows.nextSetBit(0)) + "; --gate off keeps "
                                + (count == 1 ? "it" : "them"));
            }
        }
    }
}
