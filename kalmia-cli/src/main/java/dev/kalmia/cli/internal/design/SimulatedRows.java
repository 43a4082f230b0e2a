package dev.kalmia.cli.internal.design;

import dev.kalmia.KalmiaException;
import dev.kalmia.cli.internal.report.PlotAxis;
import dev.kalmia.io.internal.output.CsvWriter;
import java.util.List;

/** The rows to simulate, as a cursor: when each comes, and with what inputs. */
interface SimulatedRows {
    /** Returns the names of the columns that {@link #writeTime} fills. */
    List<String> timeColumns();

    PlotAxis axis();

    boolean next();

    /** Returns the time since the last row, as the model counts it. */
    double interval();

    /** Returns the row's place on the {@link #axis}. */
    double time();

    double[] inputs();

    void writeTime(CsvWriter csv);

    /** Returns a mistake with this row's place. */
    KalmiaException mistake(String problem);
}
