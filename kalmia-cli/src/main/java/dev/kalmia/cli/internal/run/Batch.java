package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.Numbers;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.cli.internal.plan.Parallel;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.result.Findings;
import dev.kalmia.cli.internal.result.FittedFile;
import dev.kalmia.cli.internal.result.OutputColumns;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.cli.internal.result.ResultRow;
import dev.kalmia.cli.internal.result.RowWriter;
import dev.kalmia.cli.internal.result.SeriesLog;
import dev.kalmia.io.internal.roles.Roles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The commands that hold the whole table: smooth, forecast and fit. Series are spread over the cores. */
public final class Batch {
    private final Input input;
    private final Job job;
    private final Roles roles;
    private final Outputs outputs;
    private final Dataset dataset;
    private final Setup setup;
    private final OutputColumns columns;
    private final Findings findings;
    private final boolean smooths;
    private final List<Numbers> results = new ArrayList<>();
    private final SeriesPass.Work[] work;

    /** Reads the table, and settles the models. */
    private Batch(Input input, Outputs outputs) {
        this.input = input;
        this.outputs = outputs;
        job = input.job();
        roles = input.roles();
        smooths = job.task() == Job.Task.SMOOTH || job.wantsReport();
        Footprint.check(input, roles, smooths);
        dataset = new Dataset(input, roles);
        setup = Setup.whole(input, roles, dataset);
        columns = OutputColumns.ofEstimates(job, roles, setup.channels());
        findings = new Findings(input, roles, setup.channels());
        work = new SeriesPass.Work[dataset.keyCount() * setup.channels().size()];
    }

    public static void run(Input input, Outputs outputs) {
        Batch batch = new Batch(input, outputs);
        switch (input.job().task()) {
            case FORECAST -> batch.forecast();
            case FIT -> batch.fit();
            default -> batch.smooth();
        }
        outputs.commit();
    }

    private void smooth() {
        estimate();
        RowWriter writer = RowWriter.of(input, roles, columns, outputs);
        ResultRow row = new ResultRow(new double[roles.width()], columns.blank());
        for (int index = 0; index < dataset.rowCount(); index++) {
            int at = index;
            read(index, row);
            row.labels = csv -> dataset.writeLabels(at, csv);
            if (job.writesTracks()) {
                row.key = dataset.key(dataset.keyOf(index));
                row.time = dataset.time(index);
            }
            writer.write(row);
        }
        writer.finish();
        describe(null);
    }

    private void read(int index, ResultRow row) {
        dataset.values().read(index, row.values);
        for (int c = 0; c < row.cells.length; c++) {
            results.get(c).read(index, row.cells[c]);
        }
    }

    private void forecast() {
        Forecasts forecasts = new Forecasts(setup, dataset, Horizon.asked(setup, dataset));
        forecasts.test();
        forecasts.write(outputs);
        describe(forecasts);
    }

    private void fit() {
        String file = FittedFile.of(input, roles, dataset, setup.channels());
        boolean fitted = roles.isTrack();
        for (Plans plans : setup.channels()) {
            for (int key = 0; key < dataset.keyCount() && !fitted; key++) {
                fitted = plans.of(dataset.key(key)).fit().isPresent();
            }
        }
        if (!fitted) {
            input.console().remark("every parameter already has a value; to fit one, write {} or {start: N} for it");
        }
        outputs.result().write(file);
        describe(null);
    }

    /** Works out every row's cells. */
    private void estimate() {
        int channels = setup.channels().size();
        Footprint.check(setup, dataset, columns, smooths);
        long seed = job.seed().orElse(ThreadLocalRandom.current().nextInt(1_000_000));
        for (int c = 0; c < channels; c++) {
            results.add(new Numbers(dataset.rowCount(), columns.cells(c).width()));
        }
        try (Progress progress = Progress.of(input.console(), smooths ? "smoothing" : "filtering", work.length)) {
            Parallel.forEach(work.length, series -> {
                int c = series % channels;
                ResultLayout cells = columns.cells(c).of(dataset.key(series / channels));
                SeriesPass pass =
                        new SeriesPass(setup, dataset, setup.channels().get(c), series / channels);
                if (cells.wantsUpdate() || !smooths) {
                    pass.filter(cells, results.get(c));
                }
                if (smooths) {
                    pass.smooth(cells, results.get(c));
                }
                if (job.draws() > 0) {
                    // Series must not share their noise, nor the runs of two seeds that are close.
                    pass.draw(seed + ((long) series << 32), cells, results.get(c));
                }
                work[series] = pass.work();
                progress.advance(1);
            });
        }
        if (job.draws() > 0 && job.seed().isEmpty()) {
            input.console().remark("chose --seed " + seed);
        }
    }

    /** Remarks on the outliers, and writes the summary and the report. Tracks are gated unasked, so theirs are always told. */
    private void describe(@Nullable Forecasts asked) {
        boolean tellsOutliers = job.task() == Job.Task.SMOOTH || roles.isTrack();
        if (results.isEmpty() && (tellsOutliers || job.wantsFindings())) {
            estimate();
        }
        ResultRow row = new ResultRow(new double[roles.width()], columns.blank());
        for (int index = 0; tellsOutliers && roles.gate().isOn() && index < dataset.rowCount(); index++) {
            read(index, row);
            findings.count(columns.verdict(row.cells));
        }
        findings.remarkOnOutliers();
        if (!job.wantsFindings()) {
            return;
        }
        Forecasts forecasts =
                asked == null && smooths ? Forecasts.forReport(setup, dataset).orElse(null) : asked;
        int channels = setup.channels().size();
        for (int series = 0; series < work.length; series++) {
            int key = series / channels;
            int c = series % channels;
            boolean plotted = findings.isPlotting();
            SeriesLog log =
                    findings.start(dataset.key(key), setup.channels().get(c), columns.cells(c), dataset.length(key));
            log.addWork(work[series].kernel(), work[series].squareRootRows());
            for (int at = 0; at < dataset.length(key); at++) {
                int index = dataset.row(key, at);
                read(index, row);
                log.add(dataset.time(index), row.values, row.cells[c]);
            }
            if (forecasts != null) {
                forecasts.holdout(key, c).ifPresent(log::addHoldout);
            }
            if (forecasts != null && plotted) {
                forecasts.plot(key, c, log);
            }
        }
        findings.write(dataset.rowCount(), outputs);
    }
}
