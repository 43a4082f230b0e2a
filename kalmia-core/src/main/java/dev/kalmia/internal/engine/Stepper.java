package dev.kalmia.internal.engine;

import dev.kalmia.internal.factor.Evidence;
import dev.kalmia.internal.factor.Factor;
import dev.kalmia.internal.factor.Ldl;
import dev.kalmia.internal.factor.RoundingNoise;
import dev.kalmia.internal.kernel.Kernel;
import dev.kalmia.internal.kernel.Layout;
import dev.kalmia.internal.kernel.LoopKernel;
import dev.kalmia.internal.kernel.LoopUpdate;
import dev.kalmia.internal.kernel.Pattern;
import dev.kalmia.internal.linalg.SparseRows;
import dev.kalmia.model.Model;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out a recorded call: in covariance form where the guard allows, and otherwise in square-root form. */
public final class Stepper {
    public final Motion motion;
    public final Sensors sensors;
    final Guard guard;
    final Settling settling;

    /** Whether rounding counts as noise, for an unstable {@link ExactRecursion}. Only square roots can hold so little. */
    final boolean countsRounding;

    private final Model model;
    private final Pattern pattern;
    private final Layout layout;
    private final Route route;
    private final Evidence joint;
    private final LoopKernel loops;
    private final LoopUpdate ownUpdate;
    private final SquareRootUpdate squareRoot;
    private final Angles angles;
    private final Belief[] predictions;
    private final Belief spare;
    private final double[] work;
    private final double[] nothing;
    private double[] spareOutcome;
    private Decorrelation own;
    private final double[] sizes;
    private @Nullable Leap leap;

    Stepper(Model model, Belief prior, Pattern pattern, Kernel kernel, Route route) {
        this.model = model;
        this.pattern = pattern;
        this.route = route;
        layout = pattern.layout();
        joint = new Evidence(route == Route.INFORMATION ? 3 * layout.n() : 0);
        motion = new Motion(model);
        sensors = new Sensors(model);
        guard = new Guard(layout, motion, sensors);
        settling = new Settling(layout, kernel, motion, sensors);
        loops = kernel instanceof LoopKernel same ? same : new LoopKernel(pattern);
        ownUpdate = new LoopUpdate(layout);
        work = new double[layout.n() * layout.n()];
        sizes = new double[layout.n()];
        countsRounding = route != Route.INFORMATION && ExactRecursion.isUnstable(model, prior, sensors);
        squareRoot = new SquareRootUpdate(layout, work, countsRounding ? motion : null);
        angles = new Angles(model, prior, sensors, work);
        predictions = new Belief[] {prior.blank(), prior.blank()};
        spare = prior.blank();
        nothing = new double[model.observationCount()];
        Arrays.fill(nothing, Double.NaN);
        spareOutcome = new double[layout.value(nothing.length)];
        own = new Decorrelation(layout, 0, true);
    }

    void reserve(int count) {
        if (own.values.length < count) {
            own = new Decorrelation(layout, count, true);
            spareOutcome = new double[layout.value(Math.max(count, nothing.length))];
        }
    }

    /** Works out the call that is recorded in the frame after {@code from}. */
    void apply(Frame from) {
        Frame to = from.next;
        if (from.isLossy() && !isCovered(from, to)) {
            refined(from);
            to.fromRefined = true;
        }
        boolean mayBeFast = !from.origin().factored && angles.isEmpty() && !countsRounding;
        if (to.kind == Frame.Kind.ROW && to.moves == 1 && mayBeFast) {
            prepareMove(from, 0);
            double[] z = select(to).values;
            guard.refresh();
            if (settling.step(from, to, z) || (guard.raise() && settling.step(from, to, z))) {
                to.belief.factored = false;
                return;
            }
            to.run = 0;
            to.freeze = 0;
        }
        Belief predicted = predict(from);
        if (to.kind == Frame.Kind.NOTHING) {
            to.belief.copyFrom(predicted);
            return;
        }
        boolean justPredicted = to.moves > 0 || (from.kind == Frame.Kind.NOTHING && from.moves > 0);
        if (justPredicted && to.moves == 0) {
            prepareMove(to.next, from.moves - 1);
        }
        if (to.kind == Frame.Kind.ROW) {
            angles.unwrap(predicted, to.y, to.inputs);
        }
        update(predicted, to, justPredicted);
    }

    private boolean isCovered(Frame lossy, Frame to) {
        if (to.moves == 0) {
            return false;
        }
        if (!motion.varies() && (!motion.isContinuous() || to.interval == lossy.lastInterval())) {
            return true;
        }
        prepareMove(lossy, 0);
        lossy.recall();
        sensors.select(lossy.y, lossy.inputs);
        return guard.covers(lossy.outcome);
    }

    /** Prepares one of the predictions that lead from a frame to the next. */
    public void prepareMove(Frame from, long index) {
        Frame to = from.next;
        if (motion.correlated && index == 0) {
            sensors.select(from.carried, from.carriedInputs);
            sensors.read(from.carried, from.carriedInputs);
            motion.prepareAfter(sensors.independent, from.carriedInputs, to.moveInputs);
        } else {
            motion.prepare(to.interval, to.moveInputs);
        }
    }

    /** Prepares all but the first and the last of the predictions that lead from a frame to the next, as one. */
    Leap prepareLeap(Frame from) {
        leap = leap == null ? new Leap(layout) : leap;
        prepareMove(from, 1);
        leap.span(motion, from.next.moves - 2);
        return leap;
    }

    /** Returns the independent sensors of a frame's call, with their values. */
    public Decorrelation select(Frame frame) {
        frame.recall();
        if (frame.kind == Frame.Kind.OWN_SENSOR) {
            own.select(frame.own.rows, frame.own.noise, frame.own.count, frame.own.y);
            own.read(frame.own.y);
            return own;
        }
        sensors.select(frame.y, frame.inputs);
        sensors.read(frame.y, frame.inputs);
        return sensors.independent;
    }

    /** Returns the belief after the predictions that lead from a frame to the next. It lasts until the next call. */
    Belief predict(Frame from) {
        Frame to = from.next;
        to.recall();
        Belief source = from.origin();
        for (long k = 0; k < to.moves; k++) {
            Belief target = predictions[source == predictions[0] ? 1 : 0];
            if (k == 1 && to.leaps()) {
                Leap many = prepareLeap(from);
                moveFactored(source, target, many.transition, many.offset(), 0, many.noise());
                source = target;
                k = to.moves - 2;
                continue;
            }
            prepareMove(from, k);
            sensors.select(to.y, to.inputs);
            guard.refresh();
            target.factored = source.factored
                    || countsRounding
                    || !(moveFast(source, target) || (guard.raise() && moveFast(source, target)));
            if (target.factored) {
                SparseRows transition = motion.sparseTransition();
                moveFactored(source, target, transition, motion.packed, layout.offset(0), motion.factoredNoise());
            }
            source = target;
        }
        return source;
    }

    /** The guard applies as if the row were observed, so a gap cannot grow the covariance past what a sensor needs. */
    private boolean moveFast(Belief from, Belief to) {
        double[] packed = sensors.independent.packed;
        return settling.kernel.step(from.moments, to.moments, motion.packed, packed, nothing, spareOutcome);
    }

    private void moveFactored(Belief from, Belief target, SparseRows transition, double[] offset, int at, Ldl noise) {
        if (!from.factored) {
            spare.factorFrom(from, work);
        }
        Factor source = from.factored ? from.factor : spare.factor;
        Factor to = target.factor;
        target.factored = true;
        to.predict(source, transition, offset, at, noise);
        if (countsRounding) {
            RoundingNoise.add(to, source, transition, work, sizes);
        }
        SquareRootUpdate.requireFinite(to, model.stateNames());
        if (route == Route.INFORMATION) {
            to.toInformation(joint);
        }
    }

    private void update(Belief predicted, Frame to, boolean justPredicted) {
        Decorrelation row = select(to);
        Belief source = predicted;
        boolean fast = !predicted.factored;
        if (route == Route.INFORMATION) {
            row.requireNoise();
        } else if (predicted.factored
                && row.hasValues()
                && spare.factor.collapse(predicted.factor, work)
                && guard.isWellConditioned(spare.factor.covariance)) {
            spare.factored = true;
            source = spare;
            fast = route != Route.SQUARE_ROOT
                    && !countsRounding
                    && to.kind == Frame.Kind.ROW
                    && mayReturn(justPredicted);
        }
        if (fast && updateFast(source.moments, to, row, justPredicted)) {
            return;
        }
        to.belief.factorFrom(source, work);
        updateFactored(to.belief.factor, to, row, to.outcome);
        to.lostDigits = squareRoot.lostDigits;
    }

    /** Expands the spare belief, and tells whether the covariance form can go on from there. */
    private boolean mayReturn(boolean justPredicted) {
        if (!justPredicted && (motion.isContinuous() || motion.varies())) {
            return false;
        }
        System.arraycopy(spare.factor.mean, 0, spare.moments, 0, layout.n());
        spare.factor.covariance.expand(spare.moments, layout.n());
        admit(spare.moments);
        return guard.isWithinReach(spare.moments);
    }

    /** Turns to the loops for good if a covariance has entries that the kernel was built without. */
    void admit(double[] moments) {
        if (!pattern.holds(moments)) {
            settling.kernel = loops;
        }
    }

    private boolean updateFast(double[] moments, Frame to, Decorrelation row, boolean justPredicted) {
        double[] result = to.belief.moments;
        to.belief.factored = false;
        if (to.kind == Frame.Kind.OWN_SENSOR) {
            System.arraycopy(moments, 0, result, 0, moments.length);
            boolean done = ownUpdate.apply(result, row.packed, row.count, row.values, to.outcome);
            admit(result);
            return done;
        }
        guard.refresh();
        Kernel kernel = settling.kernel;
        boolean done = kernel.update(moments, result, row.packed, row.values, to.outcome)
                || (justPredicted
                        && guard.raise()
                        && kernel.update(moments, result, row.packed, row.values, to.outcome));
        return done && (justPredicted || !to.isLossy());
    }

    private void updateFactored(Factor factor, Frame call, Decorrelation row, double[] outcome) {
        List<String> names = call.kind == Frame.Kind.OWN_SENSOR ? List.of() : model.observationNames();
        squareRoot.require(factor, row, outcome, names, model.stateNames());
    }

    /** Returns the latest frame's belief, or if it is lossy, its update worked again in square-root form. */
    Belief refined(Frame frame) {
        if (!frame.isLossy()) {
            return frame.belief;
        }
        if (!frame.hasRefined) {
            Belief predicted = predict(frame.next.next);
            frame.refined.factored = true;
            if (!predicted.factored || !frame.refined.factor.collapse(predicted.factor, work)) {
                frame.refined.factorFrom(predicted, work);
            }
            updateFactored(frame.refined.factor, frame, select(frame), spareOutcome);
            frame.hasRefined = true;
        }
        return frame.refined;
    }
}
