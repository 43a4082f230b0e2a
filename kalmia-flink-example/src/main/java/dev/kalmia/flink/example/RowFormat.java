package dev.kalmia.flink.example;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.modelfile.Setting;
import dev.kalmia.io.internal.roles.Roles;
import dev.kalmia.io.internal.roles.Settings;
import dev.kalmia.io.internal.roles.TrackColumns;
import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.time.TimeColumn;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.reader.SimpleStreamFormat;
import org.apache.flink.core.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** Reads rows as the command line does. After a restore, Flink skips those that it had already read. */
final class RowFormat extends SimpleStreamFormat<CsvRow> {

    private static final long serialVersionUID = 1L;

    private final String name;
    private final int key;
    /** The names of a track's latitude, longitude and any accuracy, or none. */
    private final List<String> fixes;

    private final String time;
    private final List<Integer> values;
    private final List<Integer> inputs;

    RowFormat(Roles roles) {
        Table table = roles.table();
        name = table.name();
        key = roles.key();
        time = roles.time().orElseThrow().option();
        fixes = roles.isTrack() ? List.copyOf(roles.observations()) : List.of();
        values = roles.observations().stream().map(table::column).toList();
        inputs = roles.inputs().stream().map(table::column).toList();
    }

    static Table open(InputStream in, String name) {
        return Table.open(Source.live(in, name), ReadOptions.DEFAULT);
    }

    @Override
    public Reader<CsvRow> createReader(Configuration configuration, FSDataInputStream in) {
        Table table = open(in, name);
        TimeColumn times = TimeColumn.named(table, time);
        Roles track = fixes.isEmpty() ? null : trackOf(table);
        return new Reader<>() {
            @Override
            public @Nullable CsvRow read() {
                return table.next() ? row(table, times, track) : null;
            }

            @Override
            public void close() throws IOException {
                table.close();
                in.close();
            }
        };
    }

    /** Roles hold their table, so each reader finds them again, with any hemispheres and minutes. */
    private Roles trackOf(Table table) {
        Map<Setting, List<String>> typed = Map.of(
                Setting.KEY, List.of(table.columns().get(key)),
                Setting.TIME, List.of(time),
                Setting.LAT, fixes.subList(0, 1),
                Setting.LON, fixes.subList(1, 2),
                Setting.ACCURACY, fixes.subList(2, fixes.size()));
        return new Roles(new Settings(null, typed), table);
    }

    /** Reads the table's current row, through its roles if it is a track. */
    CsvRow row(Table table, TimeColumn times, @Nullable Roles track) {
        CsvRow row = new CsvRow();
        try {
            row.key = table.text(key);
            row.time = times.read().toInstant().toEpochMilli();
            if (row.key.isEmpty()) {
                throw table.mistake(key, "the key is missing");
            }
            if (track == null) {
                row.values = numbers(table, values);
                row.inputs = numbers(table, inputs);
            } else {
                double[] read = new double[track.width()];
                track.read(read, true);
                row.values = new double[2];
                row.inputs = new double[1];
                TrackColumns.pick(read, row.values, row.inputs);
            }
        } catch (KalmiaException mistake) {
            row.problem = String.valueOf(mistake.getMessage());
        } catch (ArithmeticException | DateTimeException overflow) {
            row.problem = String.valueOf(
                    table.mistake("the time is too far from 1970").getMessage());
        }
        return row;
    }

    private static double[] numbers(Table table, List<Integer> columns) {
        double[] numbers = new double[columns.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = table.number(columns.get(i));
        }
        return numbers;
    }

    @Override
    public TypeInformation<CsvRow> getProducedType() {
        return Types.POJO(CsvRow.class);
    }
}
