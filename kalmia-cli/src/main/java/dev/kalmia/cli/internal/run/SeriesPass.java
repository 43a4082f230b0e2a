package dev.kalmia.cli.internal.run;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.data.Cautions;
import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.Numbers;
import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.plan.Extracts;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.internal.road.Estimator;
import dev.kalmia.internal.road.Filter;
import dev.kalmia.internal.road.Holdout;
import dev.kalmia.internal.road.Pass;
import dev.kalmia.model.RowException;
import dev.kalmia.track.Verdict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One key's series of one channel on its way through a {@link Pass}: cells are filled, and mistakes get their lines. */
final class SeriesPass {
    private final Input input;
    private final Dataset dataset;
    private final int key;
    private final Pass pass;
    private final Channel channel;

    SeriesPass(Setup setup, Dataset dataset, Plans plans, int key) {
        input = setup.input();
        this.dataset = dataset;
        this.key = key;
        channel = plans.channel();
        Estimator estimator = plans.of(dataset.key(key)).estimator();
        try {
            pass = new Pass(
                    estimator,
                    Extracts.series(dataset, plans.channel(), key),
                    setup.roles().gate());
        } catch (RowException mistake) {
            throw placed(input, dataset, key, mistake);
        }
    }

    /** Filters, and returns the filter at the end. Each row's update goes to the results, if there are any. */
    Filter filter(ResultLayout cells, @Nullable Numbers results) {
        double[] row = cells.blank();
        try {
            return pass.filter((filter, at) -> {
                if (results != null) {
                    cells.putUpdate(filter, verdict(at), row);
                    results.write(dataset.row(key, at), row);
                }
            });
        } catch (RowException mistake) {
            throw placed(input, dataset, key, mistake);
        } finally {
            remark();
        }
    }

    /** Adds the smoothed estimates to the results. */
    void smooth(ResultLayout cells, Numbers results) {
        double[] row = cells.blank();
        try {
            pass.smooth((answer, at) -> {
                results.read(dataset.row(key, at), row);
                cells.putAnswer(answer, row);
                cells.putVerdict(verdict(at), row);
                results.write(dataset.row(key, at), row);
            });
        } catch (RowException mistake) {
            throw placed(input, dataset, key, mistake);
        } finally {
            remark();
        }
    }

    /** Adds drawn paths to the results. */
    void draw(long seed, ResultLayout cells, Numbers results) {
        try {
            pass.draw(
                    input.job().draws(),
                    seed,
                    (path, at, signals) -> cells.putDraw(path, signals, results, dataset.row(key, at)));
        } catch (RowException mistake) {
            throw placed(input, dataset, key, mistake);
        }
    }

    private void remark() {
        pass.remarks().forEach((text, at) -> Cautions.ofLine(input, dataset.line(dataset.row(key, at)), text));
    }

    private Verdict verdict(int at) {
        return channel.verdict(dataset.row(key, at), pass.verdict(at));
    }

    Optional<Holdout> holdout(int steps) {
        return pass.holdout(channel.transform(), steps, channel.clock().periods());
    }

    Work work() {
        return new Work(pass.kernel(), pass.squareRootRows());
    }

    /** How a series was computed. */
    record Work(String kernel, long squareRootRows) {}

    private static KalmiaException placed(Input input, Dataset dataset, int key, RowException mistake) {
        return input.mistake(dataset.line(dataset.row(key, (int) mistake.row())), mistake.problem(), mistake);
    }
}
