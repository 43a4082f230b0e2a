package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Cautions;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.Numbers;
import dev.kalmia.cli.internal.data.Roles;
import dev.kalmia.cli.internal.plan.Parallel;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.result.Findings;
import dev.kalmia.cli.internal.result.FittedFile;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.cli.internal.result.SeriesLog;
import dev.kalmia.io.internal.output.CsvWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands that hold the whole table: smooth, forecast and fit. Series are spread over the cores. */
public final class Batch {
    private final Input input;
    private final Outputs outputs;
    private final Dataset dataset;
    private final Job job;
    private final OutputColumns columns;
    private final boolean smooths;
    private final List<Numbers> results = new ArrayList<>();
    private final Pass.Work[] work;

    /** Reads the table, and settles the models. */
    public Batch(Input input, Outputs outputs) {
        this.input = input;
        this.outputs = outputs;
        Arguments arguments = input.arguments();
        smooths = arguments.command().equals("smooth") || arguments.has(Option.REPORT);
        Roles roles = new Roles(input, input.table());
        Footprint.check(input, roles, smooths);
        dataset = new Dataset(input, roles);
        job = Job.whole(input, roles, dataset);
        columns = OutputColumns.ofEstimates(arguments, roles, job.channels());
        work = new Pass.Work[dataset.keyCount() * job.channels().size()];
    }

    public void smooth() {
        estimate();
        CsvWriter csv = new CsvWriter(outputs.result().stream());
        csv.header(columns.names());
        double[] values = new double[job.roles().width()];
        double[][] row = columns.blank();
        long outliers = 0;
        for (int index = 0; index < dataset.rowCount(); index++) {
            dataset.values().read(index, values);
            for (int c = 0; c < row.length; c++) {
                results.get(c).read(index, row[c]);
            }
            dataset.writeLabels(index, csv);
            columns.write(values, row, csv);
            csv.endRow();
            outliers += columns.hasOutlier(row) ? 1 : 0;
        }
        csv.flush();
        Cautions.ofOutliers(input.console(), outliers, dataset.rowCount());
        finish(null);
    }

    public void forecast() {
        Forecasts forecasts = new Forecasts(job, dataset, Horizon.asked(job, dataset));
        forecasts.write(new CsvWriter(outputs.result().stream()));
        finish(forecasts);
    }

    public void fit() {
        String file = FittedFile.of(input, job.roles(), dataset, job.channels());
        boolean fitted = false;
        for (Plans plans : job.channels()) {
            for (int key = 0; key < dataset.keyCount() && !fitted; key++) {
                fitted = plans.of(dataset.key(key)).fit().isPresent();
            }
        }
        if (!fitted) {
            input.console().remark("every parameter already has a value; to fit one, write {} or {start: N} for it");
        }
        outputs.result().write(file);
        finish(null);
    }

    /** Works out every row's cells. */
    private void estimate() {
        int channels = job.channels().size();
        Footprint.check(job, dataset, columns, smooths);
        for (int c = 0; c < channels; c++) {
            results.add(new Numbers(dataset.rowCount(), columns.cells(c).width()));
        }
        try (Progress progress = Progress.of(input.console(), smooths ? "smoothing" : "filtering", work.length)) {
            Parallel.forEach(work.length, series -> {
                int c = series % channels;
                ResultLayout cells = columns.cells(c);
                Pass pass = new Pass(job, dataset, job.channels().get(c), series / channels);
                if (cells.wantsUpdate()) {
                    pass.filter(cells, results.get(c));
                }
                if (smooths) {
                    pass.smooth(cells, results.get(c));
                }
                work[series] = pass.work();
                progress.advance(1);
            });
        }
    }

    private void finish(@Nullable Forecasts forecasts) {
        if (Findings.areWanted(input.arguments())) {
            if (results.isEmpty()) {
                estimate();
            }
            describe(
                    forecasts == null && smooths
                            ? Forecasts.forReport(job, dataset).orElse(null)
                            : forecasts);
        }
        outputs.commit();
    }

    private void describe(@Nullable Forecasts forecasts) {
        Findings findings = new Findings(input, job.roles(), job.channels());
        int channels = job.channels().size();
        double[] values = new double[job.roles().width()];
        double[][] row = columns.blank();
        for (int series = 0; series < work.length; series++) {
            int key = series / channels;
            int c = series % channels;
            boolean plotted = findings.isPlotting();
            SeriesLog log =
                    findings.start(dataset.key(key), job.channels().get(c), columns.cells(c), dataset.length(key));
            log.addWork(work[series].kernel(), work[series].squareRootRows());
            for (int at = 0; at < dataset.length(key); at++) {
                int index = dataset.row(key, at);
                dataset.values().read(index, values);
                results.get(c).read(index, row[c]);
                log.add(dataset.time(index), values, row[c]);
            }
            if (forecasts != null && plotted) {
                forecasts.plot(key, c, log);
            }
        }
        findings.write(dataset.rowCount(), 0, outputs);
    }
}
