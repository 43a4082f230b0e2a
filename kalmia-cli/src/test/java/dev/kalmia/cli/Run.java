package dev.kalmia.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.kalmia.cli.internal.call.Console;
import dev.kalmia.cli.internal.command.Dispatcher;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;

/** One command line, run in this JVM. Each word is the {@code toString} of its argument. */
public record Run(int status, String out, String err) {
    public static Run of(Object... words) {
        return withInput("", words);
    }

    public static Run withInput(String input, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)), out, new PrintStream(err, true, UTF_8), false);
        int status = Dispatcher.run(Arrays.stream(words).map(String::valueOf).toList(), console);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public void refused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(words);
    }

    public List<String> header() {
        return rows().get(0);
    }

    public List<String> cells(String name) {
        assertThat(header()).contains(name);
        int index = header().indexOf(name);
        return rows().stream().skip(1).map(row -> row.get(index)).toList();
    }

    /** Returns a column's numbers, with NaN for an empty cell. */
    public double[] column(String name) {
        return cells(name).stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    private List<List<String>> rows() {
        succeeded();
        return CsvReader.builder().ofCsvRecord(out).stream()
                .map(CsvRecord::getFields)
                .toList();
    }
}
