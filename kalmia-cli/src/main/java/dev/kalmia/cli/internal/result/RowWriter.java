package dev.kalmia.cli.internal.result;

import dev.kalmia.cli.internal.data.Input;
import dev.kalmia.io.internal.output.CsvWriter;
import dev.kalmia.io.internal.roles.Roles;
import java.io.OutputStream;

/** Writes answered rows, given in the input's order. It keeps no row, since the caller may use it again. */
public interface RowWriter {
    void write(ResultRow row);

    /** Passes on what can be passed on so far. */
    default void flush() {}

    default void finish() {
        flush();
    }

    static RowWriter of(Input input, Roles roles, OutputColumns columns, Outputs outputs) {
        OutputStream out = outputs.result().stream();
        if (input.job().writesTracks()) {
            return new TrackRows(input, roles, columns.cells(0), out);
        }
        CsvWriter csv = new CsvWriter(out);
        csv.header(columns.names());
        return new RowWriter() {
            @Override
            public void write(ResultRow row) {
                row.labels.accept(csv);
                columns.write(row, csv);
                csv.endRow();
            }

            @Override
            public void flush() {
                csv.flush();
            }
        };
    }
}
