package dev.kalmia.cli.internal.track;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.call.Progress;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Memory;
import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.plan.Parallel;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.internal.track.Anomalies;
import dev.kalmia.internal.track.GpsSmoother;
import dev.kalmia.internal.track.PlaneModel;
import dev.kalmia.internal.track.Position;
import dev.kalmia.internal.track.Surprise;
import dev.kalmia.io.internal.time.Time;
import dev.kalmia.io.internal.time.TimeAxis;
import dev.kalmia.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Smooths, forecasts or fits tracks that are all in memory. */
final class TrackBatch {
    private static final double BYTES_PER_FORECAST = 600;

    private final TrackJob job;
    private final Outputs outputs;
    private final TrackModels models;
    private final Dataset dataset;
    private final TrackFindings findings;

    TrackBatch(TrackJob job, Outputs outputs) {
        this.job = job;
        this.outputs = outputs;
        models = new TrackModels(job);
        dataset = job.load(job.roles);
        models.fit(dataset);
        findings = new TrackFindings(job, models);
    }

    void smooth() {
        TrackRow[] inInputOrder = new TrackRow[dataset.rowCount()];
        List<List<TrackRow>> tracks = smoothAll(0, null);
        for (int key = 0; key < tracks.size(); key++) {
            for (int position = 0; position < dataset.length(key); position++) {
                inInputOrder[dataset.row(key, position)] = tracks.get(key).get(position);
            }
        }
        TrackWriter writer = TrackWriter.ofEstimates(job, outputs);
        Arrays.asList(inInputOrder).forEach(writer::write);
        writer.finish();
        finish();
    }

    void forecast() {
        int steps =
                (int) job.arguments.whole(Option.STEPS, 1, Integer.MAX_VALUE).orElseThrow();
        long rows = (long) steps * dataset.keyCount();
        Memory.require(job.input, rows, BYTES_PER_FORECAST * (double) rows, "ask for fewer --steps");
        TimeAxis axis = job.roles.time().isEmpty()
                ? null
                : dataset.axis(Settings.step(job.arguments).orElse(null));
        if (axis != null && !job.arguments.has(Option.STEP)) {
            job.remark("forecasting with --step " + axis.step());
        }
        List<List<TrackRow>> tracks = smoothAll(steps, axis);
        TrackWriter writer = TrackWriter.ofForecasts(job, outputs);
        for (List<TrackRow> track : tracks) {
            track.subList(track.size() - steps, track.size()).forEach(writer::write);
        }
        writer.finish();
        finish();
    }

    void fit() {
        if (Tracks.writesGpx(job.arguments)) {
            throw new KalmiaException("fit writes a model file, not GPX; name one such as fitted.yaml");
        }
        smoothAll(0, null);
        outputs.result().write(TrackModelFile.of(job, models));
        finish();
    }

    /** Returns each key's answered rows in time order, followed by some to come. */
    private List<List<TrackRow>> smoothAll(int steps, @Nullable TimeAxis axis) {
        List<List<TrackRow>> tracks = new ArrayList<>();
        for (int key = 0; key < dataset.keyCount(); key++) {
            List<TrackRow> rows = job.rows(dataset, key);
            TrackRow last = rows.get(rows.size() - 1);
            for (int step = 1; step <= steps; step++) {
                rows.add(future(last, step, axis));
            }
            tracks.add(rows);
        }
        try (Progress progress = Progress.of(job.input.console(), "smoothing tracks", tracks.size())) {
            Parallel.forEach(tracks.size(), key -> {
                answer(tracks.get(key), models.of(dataset.key(key)).model());
                progress.advance(1);
            });
        }
        for (List<TrackRow> rows : tracks) {
            rows.subList(0, rows.size() - steps).forEach(findings::add);
            rows.subList(rows.size() - steps, rows.size()).forEach(findings::draw);
        }
        return tracks;
    }

    private static TrackRow future(TrackRow last, int step, @Nullable TimeAxis axis) {
        Time time = axis == null ? last.time.plus(step) : axis.after(last.time, step);
        return new TrackRow(last.key, time, new double[] {Double.NaN, Double.NaN}, csv -> {
            if (last.key != null) {
                csv.text(last.key);
            }
            if (axis != null) {
                axis.format(time).forEach(csv::text);
            }
        });
    }

    private void answer(List<TrackRow> rows, PlaneModel model) {
        Series fixes = TrackJob.series(rows);
        Anomalies suspects = GpsSmoother.screen(model, fixes, job.gate);
        List<Position> motions = GpsSmoother.smooth(model, fixes, suspects);
        boolean scores = job.showsInnovations || job.arguments.has(Option.SUMMARY);
        List<Surprise> surprises = scores ? GpsSmoother.surprises(model, fixes, suspects) : List.of();
        for (int i = 0; i < rows.size(); i++) {
            TrackRow row = rows.get(i);
            row.verdict = suspects.verdict(i);
            row.motion = motions.get(i);
            row.surprise = scores ? surprises.get(i) : Surprise.NONE;
        }
    }

    private void finish() {
        findings.write(outputs);
        outputs.commit();
    }
}
