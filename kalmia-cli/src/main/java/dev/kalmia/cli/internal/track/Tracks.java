package dev.kalmia.cli.internal.track;

import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.io.internal.modelfile.ModelSpec;
import dev.kalmia.io.internal.table.Columns;
import java.util.Locale;

/** Runs filter, smooth, forecast and fit on latitude and longitude. */
public final class Tracks {
    private Tracks() {}

    /** Tells whether the call names a track's columns, or the data have them and nothing else was asked for. */
    public static boolean applies(Input input) {
        Arguments arguments = input.arguments();
        if (arguments.has(Option.LAT) || arguments.has(Option.LON) || arguments.has(Option.ACCURACY)) {
            return true;
        }
        if (arguments.has(Option.VALUE) || arguments.has(Option.ANGLE)) {
            return false;
        }
        ModelSpec spec = input.spec().orElse(null);
        return Columns.latitude(input.table()).isPresent()
                && Columns.longitude(input.table()).isPresent()
                && (spec == null
                        || (spec.isRecipe() && spec.recipe(spec.general()).isMotion()));
    }

    /** Tells whether {@code --output} names a GPX file. */
    public static boolean writesGpx(Arguments arguments) {
        String name = arguments.text(Option.OUTPUT).orElse("").toLowerCase(Locale.ROOT);
        return name.endsWith(".gpx") || name.endsWith(".gpx.gz");
    }

    public static void run(Input input, Outputs outputs) {
        TrackJob job = new TrackJob(input);
        switch (input.arguments().command()) {
            case "fit" -> new TrackBatch(job, outputs).fit();
            case "forecast" -> new TrackBatch(job, outputs).forecast();
            default -> {
                if (input.arguments().command().equals("filter")
                        || input.arguments().has(Option.LAG)) {
                    new TrackStream(job, outputs).run();
                } else {
                    new TrackBatch(job, outputs).smooth();
                }
            }
        }
    }
}
