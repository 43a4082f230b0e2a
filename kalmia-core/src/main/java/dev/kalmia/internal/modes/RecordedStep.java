package dev.kalmia.internal.modes;

import dev.kalmia.internal.road.Packer;
import java.util.function.Consumer;

/** One step of the filter, with the state before it, so that the smoother can have it taken again. */
final class RecordedStep {
    private static final double[] GAP = {};

    private final Packer packer;
    private final byte[] before;
    private final double interval;
    private final double[] y;
    private final double[] u;

    private RecordedStep(ModesFilter filter, Packer packer, double interval, double[] y, double[] u) {
        this.packer = packer;
        this.interval = interval;
        this.y = y;
        this.u = u;
        packer.startWriting();
        filter.write(packer);
        before = packer.finishWriting();
    }

    /** Has a filter take a row, and hands over the steps that led to it. If it throws, nothing has changed. */
    static void take(
            ModesFilter filter, Packer packer, double interval, double[] y, double[] u, Consumer<RecordedStep> steps) {
        int count = filter.steps(interval);
        double[] inputs = u.clone();
        RecordedStep whole = new RecordedStep(filter, packer, interval, y.clone(), inputs);
        whole.replay(filter);
        if (count == 1) {
            steps.accept(whole);
            return;
        }
        whole.restore(filter);
        for (int left = count - 1; left >= 0; left--) {
            RecordedStep step = new RecordedStep(filter, packer, 1, left > 0 ? GAP : whole.y, inputs);
            step.replay(filter);
            steps.accept(step);
        }
    }

    /** Tells whether the step ends at a row, and not within a gap. */
    boolean endsAtRow() {
        return y.length > 0;
    }

    void restore(ModesFilter filter) {
        packer.startReading(before);
        filter.read(packer);
    }

    void replay(ModesFilter filter) {
        if (endsAtRow()) {
            filter.step(interval, y, u);
        } else {
            filter.crossGap(u);
        }
    }
}
