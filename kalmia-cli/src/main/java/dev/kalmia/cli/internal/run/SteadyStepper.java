package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.filter.Update;
import dev.kalmia.model.Model;
import dev.kalmia.steady.FixedGainFilter;
import dev.kalmia.steady.SteadyState;
import dev.kalmia.track.Verdict;

/** The filter of fixed gain. */
final class SteadyStepper implements Stepper {
    private final FixedGainFilter filter;
    private final double spacing;

    /** Takes the interval at which rows usually come. */
    SteadyStepper(Model model, double spacing) {
        filter = FixedGainFilter.of(SteadyState.of(model, spacing));
        this.spacing = spacing;
    }

    @Override
    public Verdict step(double interval, double[] y, double[] u, ResultLayout cells, double[] row) {
        filter.stepAfter(filter.rowCount() == 0 ? spacing : interval, y, u);
        if (cells.wantsUpdate()) {
            Update update = filter.lastUpdate();
            cells.putUpdate(update, update.score().logLikelihood(), row);
        }
        return Verdict.USED;
    }

    @Override
    public void putEstimates(ResultLayout cells, double[] row) {
        cells.putEstimates(filter.signal(), filter, row);
    }

    @Override
    public String kernel() {
        return "fixed gain";
    }

    @Override
    public boolean tookSquareRoots() {
        return false;
    }

    @Override
    public void reset() {
        filter.reset();
    }

    @Override
    public byte[] save() {
        return filter.saveState();
    }

    @Override
    public void load(byte[] saved) {
        filter.restoreState(saved);
    }
}
