package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.result.ResultLayout;
import dev.kalmia.internal.engine.Engine;
import dev.kalmia.internal.track.GatedFilter;
import dev.kalmia.model.Model;
import dev.kalmia.track.Gate;
import dev.kalmia.track.Verdict;

/** The Kalman filter, behind a gate that may be off. */
final class OrdinaryStepper implements Stepper {
    private final GatedFilter filter;
    private boolean tookSquareRoots;

    OrdinaryStepper(Model model, Gate gate) {
        filter = GatedFilter.of(model, gate);
    }

    @Override
    public Verdict step(double interval, double[] y, double[] u, ResultLayout cells, double[] row) {
        long before = filter.engine().squareRootRowCount();
        Verdict verdict = filter.step(interval, y, u);
        tookSquareRoots = filter.engine().squareRootRowCount() > before;
        if (cells.wantsUpdate()) {
            Engine judged = filter.judged();
            cells.putUpdate(judged.lastUpdate(), verdict == Verdict.OUTLIER ? 0 : judged.lastLogLikelihood(), row);
        }
        cells.putOutlier(verdict == Verdict.OUTLIER, row);
        return verdict;
    }

    @Override
    public void putEstimates(ResultLayout cells, double[] row) {
        cells.putEstimates(filter.engine().signal(), filter.engine(), row);
    }

    /** Fills the cells of a row that had no observations with what they would be, noise included. */
    void putForecast(ResultLayout cells, double[] row) {
        cells.putEstimates(filter.engine().lastUpdate().predictedObservation(), filter.engine(), row);
    }

    @Override
    public String kernel() {
        return filter.engine().kernel();
    }

    @Override
    public boolean tookSquareRoots() {
        return tookSquareRoots;
    }

    @Override
    public void reset() {
        filter.reset();
    }

    @Override
    public byte[] save() {
        return filter.save();
    }

    @Override
    public void load(byte[] saved) {
        filter.load(saved);
    }
}
