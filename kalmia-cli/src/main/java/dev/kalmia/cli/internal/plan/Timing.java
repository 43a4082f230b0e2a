package dev.kalmia.cli.internal.plan;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.TimeScan;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.time.Step;
import dev.kalmia.io.internal.time.TimeAxis;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is known of a time column's step. It is worked out only if a model asks, from the best source at hand. */
public final class Timing {
    private final Input input;
    private final Roles roles;
    private final @Nullable Dataset dataset;
    private @Nullable TimeScan scan;
    private @Nullable TimeAxis axis;
    private boolean onGrid;

    public Timing(Input input, Roles roles, @Nullable Dataset dataset) {
        this.input = input;
        this.roles = roles;
        this.dataset = dataset;
    }

    public TimeAxis axis() {
        if (axis != null) {
            return axis;
        }
        Step step = input.job().settings().step().orElse(null);
        Optional<String> calendar = input.job().settings().text(Setting.CALENDAR);
        if (dataset != null && step == null && input.spec().isEmpty() && !roles.isTrack()) {
            axis = dataset.discoveredAxis();
        } else if (dataset != null) {
            axis = dataset.axis(step);
        } else if (input.source().isLive()) {
            axis = TimeAxis.ofFirstRows(roles.time().orElseThrow(), roles.key(), step);
            if (step == null) {
                input.console().remark("took --step " + axis.step() + " from the first rows");
            }
        } else {
            scan = TimeScan.ofOrderAndStep(input);
            axis = scan.axis();
        }
        calendar.ifPresent(axis::keepCalendar);
        onGrid = scan == null ? axis.isRegular() : scan.isOnGrid();
        return axis;
    }

    /** Returns the periods, in steps, with which the times come round. */
    double[] periods() {
        return roles.time().isEmpty() ? new double[0] : axis().calendarPeriods();
    }

    boolean isOnGrid() {
        axis();
        return onGrid;
    }

    /** Returns the first pass over a file that has times. */
    public Optional<TimeScan> scan() {
        if (scan == null && !input.source().isLive() && roles.time().isPresent()) {
            scan = TimeScan.ofOrder(input);
        }
        return Optional.ofNullable(scan);
    }
}
