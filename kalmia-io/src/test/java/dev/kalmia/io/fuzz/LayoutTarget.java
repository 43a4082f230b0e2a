package dev.kalmia.io.fuzz;

import dev.kalmia.io.internal.gpx.GpxWriter;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.Columns;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.Tables;
import dev.kalmia.io.internal.time.TimeColumn;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;

/** Whole files of any format, read as a command with no options does. The length picks a --header now and then. */
final class LayoutTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Target.utf8(
                "t,y\n1,2.5\n2,\n3,4\n",
                "sep=;\r\nTitle;\r\n\r\nDate;\"a;b\"\r\n-;m/s\r\n13.01.2024;1.234,5\r\n14.01.2024;NA\r\n",
                "#YY MM DD hh mm y\n#yr mo dy hr mn m\n2019 04 02 13 50 MM\n2019 04 02 13 40  1.5\n",
                "name,2000,2001,2002\na,$1,<2,.\nb,$4,-999,$6\n\nSource: the bank\n",
                "Price,Close,Close\nTicker,A,B\nDate,,\n2021.01,1%,2\n2021.02,3%,4\n2021.1,5%,6\n",
                "DATE,TIME,y\n240315,090000,1\n240316,090005,2\n",
                "\ufeffy\n1\n\n2\n3.5\n",
                "a\tb\n1\t\"x\ny\"\t5\n2\tz\t6\n3\tw\t7\n",
                "{\"t\":1,\"gps\":{\"lat\":2},\"y\":[1]}\n{\"t\":2,\"z\":null}\n",
                "<?xml version='1.0'?><gpx><bounds minlat='1'/><trk><name>a</name><trkseg><trkpt lat='1' lon='2'>"
                        + "<time>2020-01-01T00:00:00Z</time></trkpt></trkseg></trk></gpx>");
    }

    @Override
    public void parse(byte[] input) {
        int choice = input.length % 32;
        ReadOptions options = choice < 29 ? ReadOptions.DEFAULT : ReadOptions.DEFAULT.withHeader("" + (choice - 29));
        read(input, options);
    }

    static void read(byte[] input, ReadOptions options) {
        try (Source source = Tables.source(input);
                Table table = Table.open(source, options)) {
            Optional<TimeColumn> time = TimeColumn.find(table);
            List<Integer> values =
                    Columns.valueCandidates(table, time.map(TimeColumn::columns).orElse(List.of()));
            int rows = 0;
            for (long line = 0; table.next(); line = table.line(), rows++) {
                if (table.line() < line) {
                    throw new AssertionError("lines went back");
                }
                time.ifPresent(TimeColumn::read);
                for (int column : values) {
                    if (Double.isInfinite(table.number(column))) {
                        throw new AssertionError("an infinite number was read");
                    }
                }
            }
            if (table.isGpx()) {
                GpxWriter.rewrite(
                        table.gpx().orElseThrow(), new double[rows], new double[rows], new ByteArrayOutputStream());
            }
        }
    }
}
