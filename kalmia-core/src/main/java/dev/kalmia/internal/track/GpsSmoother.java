package dev.kalmia.internal.track;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.model.Series;
import dev.kalmia.smooth.SmoothedSeries;
import dev.kalmia.smooth.Smoother;
import dev.kalmia.track.Gate;
import java.util.ArrayList;
import java.util.List;

/** Screens and smooths a whole series of rows (latitude, longitude; accuracy or NaN). */
public final class GpsSmoother {
    private GpsSmoother() {}

    public static Anomalies screen(PlaneModel model, Series fixes, Gate gate) {
        return OutlierSearch.screen(() -> new GpsHypothesis(model), fixes, gate, 1);
    }

    public static List<Position> smooth(PlaneModel model, Series fixes, Anomalies suspects) {
        List<Position> motions = new ArrayList<>(fixes.rowCount());
        for (PlaneTrack part : PlaneTrack.parts(model, fixes, suspects)) {
            SmoothedSeries smoothed = Smoother.smooth(model.model(), part.points());
            for (int row = 0; row < smoothed.rowCount(); row++) {
                motions.add(model.motion(part.charts().get(row), part.fixes(), smoothed.state(row)));
            }
        }
        return motions;
    }

    /** Returns how well the earlier fixes predicted each one that was kept. */
    public static List<Surprise> surprises(PlaneModel model, Series fixes, Anomalies suspects) {
        List<Surprise> surprises = new ArrayList<>(fixes.rowCount());
        Engine engine = new Engine(model.model());
        double[] point = new double[2];
        double[] variance = new double[1];
        for (PlaneTrack part : PlaneTrack.parts(model, fixes, suspects)) {
            engine.reset();
            for (int row = 0; row < part.points().rowCount(); row++) {
                Rows.read(part.points(), row, point, variance);
                engine.step(part.points().interval(row), point, variance);
                surprises.add(Surprise.of(engine));
            }
        }
        return surprises;
    }
}
