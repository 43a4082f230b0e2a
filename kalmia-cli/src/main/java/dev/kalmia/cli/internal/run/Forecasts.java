package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.cli.internal.result.SeriesLog;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.model.RowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Carries each series' filter on through rows that have no observations. */
final class Forecasts {
    /** A report that was not asked for a forecast looks ahead by a tenth of the series, up to this many steps. */
    private static final int MOST_STEPS_UNASKED = 1000;

    private final Job job;
    private final Dataset dataset;
    private final Horizon future;
    private final OutputColumns columns;

    Forecasts(Job job, Dataset dataset, Horizon future) {
        this.job = job;
        this.dataset = dataset;
        this.future = future;
        List<String> labels = new ArrayList<>(job.roles().labelNames());
        labels.addAll(job.roles().time().isEmpty() ? List.of("step") : List.of());
        columns = OutputColumns.ofForecasts(job.arguments(), labels, job.roles(), job.channels());
    }

    /** Returns a short forecast for a report, if one can be made with nothing more said. */
    static Optional<Forecasts> forReport(Job job, Dataset dataset) {
        int steps = Math.min(MOST_STEPS_UNASKED, dataset.rowCount() / dataset.keyCount() / 10);
        return steps == 0 || !job.roles().inputs().isEmpty()
                ? Optional.empty()
                : Optional.of(new Forecasts(job, dataset, new Horizon(job, dataset, steps)));
    }

    void write(CsvWriter csv) {
        csv.header(columns.names());
        boolean undetermined = false;
        double[][] cells = columns.blank();
        for (int key = 0; key < dataset.keyCount(); key++) {
            String name = dataset.key(key);
            Onward[] channels = new Onward[cells.length];
            for (int c = 0; c < cells.length; c++) {
                channels[c] = new Onward(key, c);
            }
            for (int index = 0; index < future.length(key); index++) {
                Horizon.Coming row = future.row(key, index);
                for (int c = 0; c < cells.length; c++) {
                    channels[c].step(row, cells[c]);
                }
                if (name != null) {
                    csv.text(name);
                }
                for (String label : row.labels()) {
                    csv.text(label);
                }
                for (int c = 0; c < cells.length; c++) {
                    undetermined |= !columns.cells(c).isDetermined(cells[c]);
                }
                columns.write(row.values(), cells, csv);
                csv.endRow();
            }
        }
        csv.flush();
        if (undetermined) {
            job.input().console().remark("some forecasts are empty, because too few rows came to determine the states");
        }
    }

    void plot(int key, int channel, SeriesLog log) {
        Onward onward = new Onward(key, channel);
        double[] cells = columns.cells(channel).blank();
        for (int index = 0; index < future.length(key); index++) {
            onward.step(future.row(key, index), cells);
            log.addForecast(onward.time, columns.cells(channel), cells);
        }
    }

    /** One series' filter, past the end of its data. */
    private final class Onward {
        private final Channel channel;
        private final ResultLayout cells;
        private final OrdinaryStepper stepper;
        private final double[] y;
        private final double[] u;
        private Time time;

        Onward(int key, int index) {
            channel = job.channels().get(index).channel();
            cells = columns.cells(index);
            stepper = new Pass(job, dataset, job.channels().get(index), key).filter(cells, null);
            y = new double[channel.observations().size()];
            u = new double[channel.inputCount()];
            time = future.last(key);
        }

        void step(Horizon.Coming row, double[] into) {
            Time next = Objects.requireNonNull(row.time());
            channel.pick(row.values(), y, u);
            try {
                stepper.step(channel.clock().interval(time, next), y, u, cells, into);
            } catch (RowException mistake) {
                String place = row.line() > 0
                        ? job.arguments().require(Option.INPUTS) + ", line " + row.line()
                        : "the forecast for " + String.join(" ", row.labels());
                throw new KalmiaException(place + ": " + mistake.problem(), mistake);
            }
            stepper.putForecast(cells, into);
            time = next;
        }
    }
}
