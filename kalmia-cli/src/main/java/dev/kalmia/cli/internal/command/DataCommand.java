package dev.kalmia.cli.internal.command;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.call.Arguments;
import dev.kalmia.cli.internal.call.Command;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.call.Option;
import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.cli.internal.result.Extra;
import dev.kalmia.cli.internal.result.Outputs;
import dev.kalmia.cli.internal.track.Tracks;
import java.util.ArrayList;
import java.util.List;

/** A command that reads a table. */
abstract class DataCommand implements Command {
    /** Returns a command's own options among those that all share. */
    static List<Option> options(Option... own) {
        List<Option> options = new ArrayList<>(List.of(Option.MODEL, Option.VALUE, Option.TIME, Option.KEY));
        options.addAll(List.of(own));
        options.addAll(List.of(Option.OUTPUT, Option.SUMMARY, Option.REPORT));
        options.addAll(List.of(Option.STEP, Option.TRANSFORM, Option.ANGLE, Option.GATE));
        options.addAll(List.of(Option.LAT, Option.LON, Option.ACCURACY));
        options.addAll(List.of(Option.MISSING, Option.DELIMITER, Option.DECIMAL, Option.DATE_ORDER));
        options.addAll(List.of(Option.ENCODING, Option.HEADER, Option.SHEET));
        return options;
    }

    @Override
    public final void run(Arguments arguments, Console console) {
        Extra.of(arguments);
        check(arguments);
        try (Outputs outputs = new Outputs(arguments, console);
                Input input = Input.open(arguments, console)) {
            if (Tracks.applies(input)) {
                Tracks.run(input, outputs);
            } else if (Tracks.writesGpx(arguments)) {
                throw new KalmiaException(
                        "GPX holds only tracks; name --lat COL and --lon COL, or write to a .csv file");
            } else {
                run(input, outputs);
            }
        }
    }

    /** Refuses a call that is wrong whatever the data. */
    void check(Arguments arguments) {}

    abstract void run(Input input, Outputs outputs);
}
