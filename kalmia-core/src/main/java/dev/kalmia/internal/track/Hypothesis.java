package dev.kalmia.internal.track;

import dev.kalmia.internal.engine.Engine;
import dev.kalmia.model.Model;
import dev.kalmia.model.Prior;
import dev.kalmia.model.RowException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One account of a series: a filter that has run from the model's prior, or from a jump. */
public class Hypothesis {
    /** Beyond this the square of an innovation may overflow, as for a logger's 1.8e308 that means no value. */
    private static final double HUGE = 1e100;

    private final Model model;
    private final Engine original;
    private final double[] nothing;
    private @Nullable Engine restarted;
    private Engine engine;
    private double[] copied = new double[0];

    public Hypothesis(Model model) {
        this.model = model;
        original = new Engine(model);
        engine = original;
        nothing = new double[model.observationCount()];
        Arrays.fill(nothing, Double.NaN);
    }

    /** Returns the model to start again with. A prior that states where the series began says nothing after a jump. */
    public static Model afterJump(Model model) {
        double[][] covariance = model.prior().covariance();
        boolean diffuse = model.prior().kind() == Prior.Kind.DIFFUSE;
        for (int i = 0; i < covariance.length; i++) {
            diffuse |= Double.isInfinite(covariance[i][i]);
        }
        return diffuse ? model : model.toBuilder().prior(Prior.diffuse()).build();
    }

    public final Engine engine() {
        return engine;
    }

    /** Takes a row. If that throws, nothing has changed. */
    void step(double interval, double[] y, double[] u) {
        engine.step(interval, y, u);
    }

    /** Takes a row, or only moves to it if its values are too wild to compute with; tells which. */
    final boolean tryStep(double interval, double[] y, double[] u) {
        try {
            step(interval, y, u);
            return true;
        } catch (RowException refusal) {
            if (!mayOverflow(y)) {
                throw refusal;
            }
            skip(interval, u);
            return false;
        }
    }

    private boolean mayOverflow(double[] y) {
        boolean huge = false;
        for (double value : y) {
            huge |= Math.abs(value) > HUGE;
        }
        for (int i = 0; i < engine.stateCount(); i++) {
            huge |= engine.isDetermined(i) && Math.abs(engine.mean(i)) > HUGE;
        }
        return huge;
    }

    /** Moves to a row without its observations. */
    final void skip(double interval, double[] u) {
        step(interval, nothing, u);
    }

    /** Returns the last row's e' F⁻¹ e, less what the object could have done that the model does not know of. */
    double unexplainedSquares() {
        return engine.lastSquares();
    }

    /** Returns the last row's e' F⁻¹ e, less what is too small to call an outlier under any model. */
    double notableSquares() {
        return engine.lastSquares();
    }

    void reset() {
        engine = original;
        engine.reset();
    }

    final void restart() {
        reset();
        engine = restartedEngine();
        engine.reset();
    }

    void copyFrom(Hypothesis other) {
        engine = other.engine == other.original ? original : restartedEngine();
        if (copied.length < engine.maxSavedSize()) {
            copied = new double[engine.maxSavedSize()];
        }
        other.engine.save(copied, 0);
        engine.load(copied, 0);
    }

    void write(Packer packer) {
        packer.write(engine == original ? 0 : 1);
        packer.write(engine);
    }

    void read(Packer packer) {
        engine = packer.read() == 0 ? original : restartedEngine();
        packer.read(engine);
    }

    private Engine restartedEngine() {
        if (restarted == null) {
            restarted = new Engine(afterJump(model));
        }
        return restarted;
    }
}
