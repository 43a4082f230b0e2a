package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Numbers;
import dev.kalmia.cli.internal.data.Settings;
import dev.kalmia.cli.internal.plan.Extracts;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.model.Model;
import dev.kalmia.model.RowException;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Screening;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One whole series, screened with hindsight if there is a gate, and ready to be filtered or smoothed. */
final class Pass {
    private final Job job;
    private final Dataset dataset;
    private final int key;
    private final @Nullable Screening screening;

    /** One part, and one more for each real jump. */
    private final List<Screening.Part> parts;

    private String kernel = "none";
    private long squareRootRows;

    Pass(Job job, Dataset dataset, Plans plans, int key) {
        this.job = job;
        this.dataset = dataset;
        this.key = key;
        Model model = plans.of(dataset.key(key)).model();
        Series series = Extracts.series(dataset, plans.channel(), key);
        Gate gate = Settings.gate(job.arguments());
        try {
            screening = gate.isOn() ? Screening.of(model, series, gate) : null;
        } catch (RowException mistake) {
            throw placed(mistake, (int) mistake.row());
        }
        parts = screening == null ? List.of(new Screening.Part(0, model, series)) : screening.parts();
    }

    /** Filters, and returns the filter at the end. Each row's update goes to the results, if there are any. */
    OrdinaryStepper filter(ResultLayout cells, @Nullable Numbers results) {
        OrdinaryStepper stepper = null;
        double[] row = cells.blank();
        for (Screening.Part part : parts) {
            stepper = new OrdinaryStepper(part.model(), Gate.off());
            Series series = part.series();
            double[] y = new double[series.observationCount()];
            double[] u = new double[series.inputCount()];
            for (int at = 0; at < series.rowCount(); at++) {
                for (int i = 0; i < y.length; i++) {
                    y[i] = series.observation(at, i);
                }
                for (int i = 0; i < u.length; i++) {
                    u[i] = series.input(at, i);
                }
                try {
                    stepper.step(series.interval(at), y, u, cells, row);
                } catch (RowException mistake) {
                    throw placed(mistake, part.firstRow() + at);
                }
                squareRootRows += stepper.tookSquareRoots() ? 1 : 0;
                if (results != null) {
                    cells.putOutlier(isOutlier(part.firstRow() + at), row);
                    results.write(dataset.row(key, part.firstRow() + at), row);
                }
            }
            kernel = stepper.kernel();
        }
        return Objects.requireNonNull(stepper);
    }

    /** Adds the smoothed estimates to the results. */
    void smooth(ResultLayout cells, Numbers results) {
        double[] row = cells.blank();
        squareRootRows = 0;
        for (Screening.Part part : parts) {
            SmoothedSeries smoothed;
            try {
                smoothed = Smoother.smooth(part.model(), part.series());
            } catch (RowException mistake) {
                throw placed(mistake, part.firstRow() + (int) mistake.row());
            }
            for (int at = 0; at < smoothed.rowCount(); at++) {
                int index = dataset.row(key, part.firstRow() + at);
                results.read(index, row);
                cells.putEstimates(smoothed.signal(at), smoothed.state(at), row);
                cells.putOutlier(isOutlier(part.firstRow() + at), row);
                results.write(index, row);
            }
            kernel = smoothed.kernel();
            squareRootRows += smoothed.squareRootRowCount();
        }
    }

    private boolean isOutlier(int position) {
        return screening != null && screening.isOutlier(position);
    }

    Work work() {
        return new Work(kernel, squareRootRows);
    }

    /** How a series was computed. */
    record Work(String kernel, long squareRootRows) {}

    private RuntimeException placed(RowException mistake, int position) {
        return job.input().mistake(dataset.line(dataset.row(key, position)), mistake.problem(), mistake);
    }
}
