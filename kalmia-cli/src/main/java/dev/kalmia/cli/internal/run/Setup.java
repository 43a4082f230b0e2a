package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.data.Dataset;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.data.Memory;
import dev.kalmia.cli.internal.job.Job;
import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.plan.Planner;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.plan.Timing;
import dev.kalmia.io.internal.roles.Roles;
import java.util.List;

/** A run that is ready to start: its columns are found, and its models settled. */
public record Setup(Input input, Roles roles, Timing timing, List<Plans> channels) {
    /** Prepares to stream the data. A file is read whole first only if something must be fitted. */
    public static Setup streaming(Input input) {
        Roles roles = input.roles();
        Timing timing = new Timing(input, roles, null);
        if (!Planner.needsData(input, roles)) {
            return new Setup(input, roles, timing, Planner.plan(input, roles, timing, null));
        }
        Roles first = input.reopen();
        long rows = first.table().estimatedRows();
        Memory.require(
                input,
                rows,
                rows * (Memory.perRow(first) + 32),
                "run kalmia fit on a part of them, and stream them all with that model");
        return new Setup(input, roles, timing, whole(input, first, new Dataset(input, first)).channels);
    }

    static Setup whole(Input input, Roles roles, Dataset dataset) {
        Timing timing = new Timing(input, roles, dataset);
        return new Setup(input, roles, timing, Planner.plan(input, roles, timing, dataset));
    }

    Job job() {
        return input.job();
    }

    /** Returns the interval that a channel's model is given between rows one step apart. */
    double spacing(Channel channel) {
        double usual = channel.clock().usualInterval();
        return Double.isNaN(usual) ? timing.axis().step().length(roles.time().orElseThrow()) : usual;
    }
}
