package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.cli.internal.result.ResultRow;
import dev.kalmia.cli.internal.result.RowWriter;
import dev.kalmia.cli.internal.result.SeriesLog;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Holdout;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.model.RowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Carries each series' filter on through rows that have no observations. */
final class Forecasts {
    /** A report that was not asked for a forecast looks ahead by a tenth of the series, up to this many steps. */
    private static final int MOST_STEPS_UNASKED = 1000;

    private final Setup setup;
    private final Dataset dataset;
    private final Horizon horizon;
    private final OutputColumns columns;
    private @Nullable Holdouts holdouts;

    Forecasts(Setup setup, Dataset dataset, Horizon horizon) {
        this.setup = setup;
        this.dataset = dataset;
        this.horizon = horizon;
        List<String> labels = new ArrayList<>(setup.roles().labelNames());
        labels.addAll(setup.roles().time().isEmpty() && !setup.roles().isTrack() ? List.of("step") : List.of());
        columns = OutputColumns.ofForecasts(setup.job(), labels, setup.roles(), setup.channels());
    }

    /** Returns a short forecast for a report, if one can be made with nothing more said. */
    static Optional<Forecasts> forReport(Setup setup, Dataset dataset) {
        int steps = Math.min(MOST_STEPS_UNASKED, dataset.rowCount() / dataset.keyCount() / 10);
        return steps == 0 || setup.roles().isTrack() || !setup.roles().inputs().isEmpty()
                ? Optional.empty()
                : Optional.of(new Forecasts(setup, dataset, new Horizon(setup, dataset, steps)));
    }

    /** Holds each model against the end of its history, and warns of those that fail. */
    void test() {
        holdouts = new Holdouts(setup, dataset, horizon);
        holdouts.remark();
    }

    Optional<Holdout> holdout(int key, int channel) {
        return holdouts == null ? Optional.empty() : holdouts.of(key, channel);
    }

    void write(Outputs outputs) {
        RowWriter writer = RowWriter.of(setup.input(), setup.roles(), columns, outputs);
        boolean undetermined = false;
        double[][] cells = columns.blank();
        for (int key = 0; key < dataset.keyCount(); key++) {
            String name = dataset.key(key);
            Onward[] channels = new Onward[cells.length];
            for (int c = 0; c < cells.length; c++) {
                channels[c] = new Onward(key, c);
            }
            for (int index = 0; index < horizon.length(key); index++) {
                Horizon.Coming row = horizon.row(key, index);
                for (int c = 0; c < cells.length; c++) {
                    channels[c].step(row, cells[c]);
                }
                ResultRow result = new ResultRow(row.values(), cells);
                result.key = name;
                result.time = channels[0].time;
                result.labels = csv -> {
                    if (name != null) {
                        csv.text(name);
                    }
                    row.labels().forEach(csv::text);
                };
                for (int c = 0; c < cells.length; c++) {
                    undetermined |= !columns.cells(c).isDetermined(cells[c]);
                }
                writer.write(result);
            }
        }
        writer.finish();
        if (undetermined) {
            setup.input()
                    .console()
                    .remark("some forecasts are empty, because too few rows came to determine the states");
        }
    }

    void plot(int key, int channel, SeriesLog log) {
        Onward onward = new Onward(key, channel);
        double[] cells = columns.cells(channel).blank();
        for (int index = 0; index < horizon.length(key); index++) {
            onward.step(horizon.row(key, index), cells);
            log.addForecast(onward.time, columns.cells(channel), cells);
        }
    }

    /** One series' filter, past the end of its data. */
    private final class Onward {
        private final Channel channel;
        private final ResultLayout cells;
        private final Filter filter;
        private final double[] y;
        private final double[] u;
        private Time time;

        Onward(int key, int index) {
            channel = setup.channels().get(index).channel();
            cells = columns.cells(index).of(dataset.key(key));
            filter = new SeriesPass(setup, dataset, setup.channels().get(index), key).filter(cells, null);
            y = new double[channel.observations().size()];
            u = new double[channel.inputCount()];
            time = horizon.last(key);
        }

        void step(Horizon.Coming row, double[] into) {
            Time next = Objects.requireNonNull(row.time());
            channel.pick(row.values(), y, u);
            try {
                filter.step(channel.clock().interval(time, next), y, u);
            } catch (RowException mistake) {
                String place = row.line() > 0
                        ? setup.job().inputs().orElseThrow() + ", line " + row.line()
                        : "the forecast for " + String.join(" ", row.labels());
                throw new KalmiaException(place + ": " + mistake.problem(), mistake);
            }
            cells.putAnswer(filter.forecast(), into);
            time = next;
        }
    }
}
