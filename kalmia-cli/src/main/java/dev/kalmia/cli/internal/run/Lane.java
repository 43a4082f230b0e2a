package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.plan.Plan;
import dev.kalmia.cli.internal.result.SeriesLog;
import dev.kalmia.smooth.FixedLagSmoother;
import org.jspecify.annotations.Nullable;

/** What a stream keeps for one key of one channel. There may be millions, so it is small. */
final class Lane {
    final Plan plan;
    final Desk desk;

    /** The filter's state while another key has the desk; null before the first row. */
    byte @Nullable [] saved;

    @Nullable
    SeriesLog log;

    @Nullable
    FixedLagSmoother smoother;

    Lane(Plan plan, Desk desk) {
        this.plan = plan;
        this.desk = desk;
    }

    /** One filter, at which the keys that share a model take turns. A key that is alone never has to get up. */
    static final class Desk {
        private final Stepper stepper;
        private @Nullable Lane seated;

        Desk(Stepper stepper) {
            this.stepper = stepper;
        }
    }

    /** Returns the filter, holding this key's state. */
    Stepper stepper() {
        Lane other = desk.seated;
        if (other != this) {
            if (other != null) {
                other.saved = desk.stepper.save();
            }
            if (saved == null) {
                desk.stepper.reset();
            } else {
                desk.stepper.load(saved);
            }
            desk.seated = this;
        }
        return desk.stepper;
    }

    byte[] save() {
        return desk.seated == this || saved == null ? stepper().save() : saved;
    }
}
