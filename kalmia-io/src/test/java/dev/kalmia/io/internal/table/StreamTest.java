package dev.kalmia.io.internal.table;

import static dev.kalmia.io.internal.table.Tables.gzip;
import static dev.kalmia.io.internal.table.Tables.numbers;
import static dev.kalmia.io.internal.table.Tables.open;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.io.internal.source.Source;
import dev.kalmia.io.internal.time.TimeColumn;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamTest {
    /** Sends one piece for each read, and never has any waiting, as a slow logger does. */
    private static final class Logger extends InputStream {
        private final String[] pieces;
        private int sent;
        private InputStream piece = InputStream.nullInputStream();

        Logger(String... pieces) {
            this.pieces = pieces;
        }

        @Override
        public int read() {
            throw new AssertionError("reads come in blocks");
        }

        @Override
        public int available() throws IOException {
            return piece.available();
        }

        @Override
        public int read(byte[] to, int at, int most) throws IOException {
            if (piece.available() == 0 && sent < pieces.length) {
                piece = new ByteArrayInputStream(pieces[sent++].getBytes(UTF_8));
            }
            return piece.read(to, at, most);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,y\n~1,5\n~2,6\n~3,7\n",
                "t,y\r~\n1,5\r~\n2,6\r~\n3,7\r",
                "5\n~6\n~7\n",
                "y\n~5\n~6\n~7\n",
                "# log\n~Exported;2024-01-31\n~t;y\n~s;m\n~1;5,0\n~2;6,0\n~3;7\n",
                "t,id,y\n1,\"a\",5\n2,\"b~\",6\n3~,c,7\n",
                "{\"t\":1,\"y\":5}\n~{\"t\":2,\"y\":6}\n~{\"t\":3,\"y\":7}\n"
            })
    void eachRowIsGivenBeforeTheNextIsAskedFor(String text) {
        String[] pieces = text.split("~", -1);
        Logger logger = new Logger(pieces);
        Table table = Table.open(Source.live(logger, "standard input"), ReadOptions.DEFAULT);
        List<Integer> waits = new ArrayList<>();
        table.beforeWaiting(() -> waits.add(logger.sent));
        int column = Columns.valueCandidates(
                        table, TimeColumn.find(table).map(TimeColumn::columns).orElse(List.of()))
                .get(0);
        for (int row = 0; row < 3; row++) {
            assertThat(table.next()).isTrue();
            assertThat(table.number(column)).isEqualTo(5.0 + row);
            assertThat(logger.sent).isEqualTo(pieces.length - 2 + row);
        }
        assertThat(waits).containsExactly(pieces.length - 2, pieces.length - 1);
        assertThat(table.next()).isFalse();
    }

    @Test
    void aLongPackedStreamIsReadWhole() throws IOException {
        byte[] packed = gzip(("t,y\n" + "1234567,2.5\n".repeat(250_000)).getBytes(UTF_8));
        Table table = Table.open(Source.live(new ByteArrayInputStream(packed), "in"), ReadOptions.DEFAULT);
        assertThat(numbers(table, "y")).hasSize(250_000).containsOnly(2.5);
    }

    @Test
    void aLongSpooledStreamCanBeReadTwiceAndSized() {
        try (Source source = Tables.source(("t,y\n" + "1234567,2.5\n".repeat(400_000)).getBytes(UTF_8))) {
            for (int pass = 0; pass < 2; pass++) {
                Table table = Table.open(source, ReadOptions.DEFAULT);
                assertThat(table.estimatedRows()).isBetween(399_000L, 401_000L);
                assertThat(numbers(table, "y")).hasSize(400_000);
            }
        }
    }

    @Test
    void limitsAreRefusedByName() {
        assertThatThrownBy(() -> open("x".repeat(1_100_000))).hasMessageContainingAll("line 1", "1 MB");
        assertThatThrownBy(() -> numbers(open("t,y\n1,2\n2,\"3\n" + "4,5\n".repeat(300_000)), "y"))
                .hasMessageContainingAll("line 3", "quote");
        assertThatThrownBy(() -> open("a,".repeat(20_000) + "\n" + "1,".repeat(20_000)))
                .hasMessageContaining("16384 columns");
        assertThatThrownBy(() -> open("{\"a\":".repeat(40) + "1" + "}".repeat(40)))
                .hasMessageContaining("nested");
    }

    @Test
    void theWidestTableIsRead() {
        StringBuilder header = new StringBuilder();
        for (int column = 1; column < Limits.COLUMNS; column++) {
            header.append('c').append(column).append(',');
        }
        assertThat(numbers(open(header + "y\n" + "1,".repeat(Limits.COLUMNS - 1) + "7\n"), "y"))
                .containsExactly(7.0);
    }
}
