package dev.kalmia.cli.internal.run;

import dev.kalmia.cli.internal.plan.Channel;
import dev.kalmia.cli.internal.plan.Plans;
import dev.kalmia.cli.internal.result.ResultRow;
import dev.kalmia.internal.road.Row;
import dev.kalmia.io.internal.time.Time;
import java.util.List;

/** A row of a stream on its way from the input to the output. */
final class StreamRow extends ResultRow implements Row<Time> {
    /** Lends the rows that are filtered one at a time the same arrays for each channel's observations and inputs. */
    static final class Picker {
        private final Channel[] channels;
        private final double[][] ys;
        private final double[][] us;
        private long held = -1;

        Picker(List<Plans> plans) {
            channels = new Channel[plans.size()];
            ys = new double[channels.length][];
            us = new double[channels.length][];
            for (int c = 0; c < channels.length; c++) {
                channels[c] = plans.get(c).channel();
                ys[c] = new double[channels[c].observations().size()];
                us[c] = new double[channels[c].inputCount()];
            }
        }

        private Picker holding(StreamRow row) {
            for (int c = 0; held != row.number && c < channels.length; c++) {
                channels[c].pick(row.values, ys[c], us[c]);
                channels[c].blankGlitches(row.number - 1, ys[c]);
            }
            held = row.number;
            return this;
        }
    }

    private final Picker picker;

    /** Its place among the rows, from 1, and its line in the file. */
    long number;

    long line;
    boolean isAnswered;

    /** What a filter had to say of it, until it is answered. */
    List<String> remarks = List.of();

    StreamRow(double[] values, double[][] cells, Picker picker) {
        super(values, cells);
        this.picker = picker;
    }

    @Override
    public String key() {
        return key == null ? "" : key;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public Time time() {
        return time;
    }

    @Override
    public double[] observations(int lane) {
        return picker.holding(this).ys[lane];
    }

    @Override
    public double[] inputs(int lane) {
        return picker.holding(this).us[lane];
    }
}
