package dev.kalmia.fit;

import dev.kalmia.internal.road.Estimators;
import dev.kalmia.internal.road.Member;
import dev.kalmia.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * What Kalmia makes of a series when it is given no model: a leading recipe, which gives the states and the smoothed and
 * filtered estimates, and several members whose forecasts are averaged. Safe to share between threads. It holds the data.
 */
public final class Average {
    private final Selection selection;
    private final double[] calendarPeriods;
    private @Nullable Model model;

    Average(Selection selection, double[] calendarPeriods) {
        this.selection = selection;
        this.calendarPeriods = calendarPeriods.clone();
    }

    /** Returns the leading recipe and its fit. With a long season it may have slots, and so be no model of matrices. */
    public Choice choice() {
        return selection.choice;
    }

    /**
     * Returns the lead and the members as one model, for a {@link dev.kalmia.filter.Forecast}, a filter, a smoother or a
     * model file. The first call fits the members.
     */
    public synchronized Model model() {
        if (model == null) {
            Member lead = Member.of(choice().recipe(), choice().fit().parameters(), Transform.NONE);
            model = Estimators.average(lead, "y", Members.of(selection, calendarPeriods));
        }
        return model;
    }
}
