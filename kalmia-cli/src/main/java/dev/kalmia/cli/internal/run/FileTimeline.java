package dev.kalmia.cli.internal.run;

import dev.kalmia.internal.road.Packer;
import dev.kalmia.internal.road.Timeline;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.time.Time;
import java.time.Instant;

/** How {@code --state} lays out a key. */
enum FileTimeline implements Timeline<Time> {
    /** The exact time in 16 bytes, then each channel's filter after its length. */
    SERIES {
        @Override
        public void write(Time time, Packer to) {
            to.writeLong(time.whole());
            to.writeLong(time.attos());
        }

        @Override
        public Time read(Packer from) {
            return Time.of(from.readLong(), from.readLong());
        }

        @Override
        public boolean isFramed() {
            return true;
        }
    },
    /** Nanoseconds in 8 bytes, then the one filter, as in {@code GpsTracker}. */
    TRACK {
        @Override
        public void write(Time time, Packer to) {
            to.writeLong(time.toNanos());
        }

        @Override
        public Time read(Packer from) {
            return Time.of(Instant.ofEpochSecond(0, from.readLong()));
        }
    };

    @Override
    public double between(Time earlier, Time later) {
        return later.minus(earlier);
    }

    static FileTimeline of(Roles roles) {
        return roles.isTrack() ? TRACK : SERIES;
    }
}
