package dev.kalmia.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kalmia.KalmiaException;
import dev.kalmia.internal.bank.Lanes;
import dev.kalmia.internal.bank.SavedLane;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.engine.EngineState;
import dev.kalmia.internal.road.FilterState;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import java.util.TreeMap;

/** A bank as bytes: a filter at the prior, which shows the model's shape; the size; each series; and the failures. */
final class BankState {
    private BankState() {}

    static byte[] write(Model model, Lanes lanes, int size) {
        return FilterState.write(FilterState.BANK, to -> {
            Engine engine = new Engine(model);
            to.writeBytes(EngineState.write(engine));
            to.write(size);
            SavedLane lane = new SavedLane(lanes, engine);
            for (int series = 0; series < size; series++) {
                to.write(lane.numbers, lane.save(series));
            }
            to.write(lanes.failures().size());
            new TreeMap<>(lanes.failures()).forEach((series, failure) -> {
                to.write(series);
                to.writeLong(failure.row());
                to.writeBytes(failure.problem().getBytes(UTF_8));
            });
        });
    }

    static Lanes read(Model model, int size, byte[] state) {
        Lanes lanes = new Lanes(model, size);
        FilterState.read(FilterState.BANK, state, from -> {
            Engine engine = new Engine(model);
            EngineState.read(from.readBytes(), engine);
            int savedSize = (int) from.read();
            if (savedSize != size) {
                throw new KalmiaException("the saved bank has " + savedSize + " series, not " + size
                        + "; restore it into a bank of that size");
            }
            SavedLane lane = new SavedLane(lanes, engine);
            for (int series = 0; series < size; series++) {
                if (from.read(lane.numbers) != lane.load(series)) {
                    throw new IllegalArgumentException("the saved numbers are not those of this model");
                }
            }
            for (int left = (int) from.read(); left > 0; left--) {
                int series = (int) from.read();
                lanes.failures().put(series, new RowException(from.readLong(), new String(from.readBytes(), UTF_8)));
            }
        });
        return lanes;
    }
}
