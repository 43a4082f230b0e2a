package dev.kalmia.io.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.io.internal.table.Remarked;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.Tables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PackingTest extends Remarked {
    private static final byte[] TABLE = "t,y\n1,2\n".getBytes(ISO_8859_1);

    @Test
    void aZipGivesItsOneTableWhateverLiesBesideIt() {
        byte[] zip = Tables.zip(
                Map.of("d/", new byte[0], "d/a.csv", TABLE, "__MACOSX/._a.csv", TABLE, "Metadata_a.csv", TABLE));
        assertThat(rows(zip)).containsExactly("t|y", "1|2");
        assertRemark("reading d/a.csv", "--sheet");
    }

    @Test
    void ofSeveralTablesTheUserPicksOne() {
        byte[] zip = Tables.zip(Map.of("a.csv", TABLE, "in/b.csv", "t,z\n3,4,5\n6,7\n8,9\n".getBytes(ISO_8859_1)));
        assertRefused(zip, "--sheet a.csv", "a.csv, in/b.csv");
        options = options.withSheet("b");
        assertRefused(zip, "data.csv/in/b.csv, line 2");
    }

    @Test
    void aZipIsHeldToItsChecksumAndTheLimits() {
        byte[] zip = Tables.zip(Map.of("a.csv", TABLE));
        assertRefused(Tables.zip(Map.of("b.zip", Tables.zip(Map.of("c.zip", zip)))), "2 archives deep");
        zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 16]++;
        assertRefused(zip, "damaged", "checksum");
        assertRefused(Tables.zip(Map.of("a.csv", new byte[70 << 20])), "500 times");
        assertRefused(Tables.zip(Map.of("a.pdf", TABLE)), "no table");
    }

    @Test
    void aSecondGzipMemberIsReadWholeOrRefused() throws IOException {
        String first = new String(Tables.gzip(TABLE), ISO_8859_1);
        String second = new String(Tables.gzip("3,4\n".getBytes(ISO_8859_1)), ISO_8859_1);
        assertThat(rows((first + second + "\0\0").getBytes(ISO_8859_1))).endsWith("1|2", "3|4");
        for (int length = 1; length < second.length(); length++) {
            byte[] cut = (first + second.substring(0, length)).getBytes(ISO_8859_1);
            assertRefused(cut, "cut short");
            InputStream trickle = new ByteArrayInputStream(cut) {
                @Override
                public synchronized int read(byte[] to, int at, int most) {
                    return super.read(to, at, Math.min(most, 3));
                }
            };
            assertThatThrownBy(() -> Tables.rows(Table.open(Source.live(trickle, "in"), options)))
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void knownBinariesAreNamedWithACureAndNoRemark() {
        assertRefused("PAR1\25\4\25\u00f0\0".getBytes(ISO_8859_1), "Parquet", "read_parquet");
        assertRefused("\u00d0\u00cf\21\u00e0\u00a1".getBytes(ISO_8859_1), ".xls", "save it as .xlsx");
        assertRefused("\16\20C\10\0\0\0\0.FIT".getBytes(ISO_8859_1), "FIT", "gpsbabel");
        assertRefused(Tables.zip(Map.of("content.xml", TABLE, "mimetype", TABLE)), ".ods");
        assertRefused("\u00fe\1\2\3\4\5\6\7\u00e9".getBytes(ISO_8859_1), "not text");
        assertThat(remarks).isEmpty();
        assertThat(rows("PAR1,PAR2\n1,2\n")).containsExactly("PAR1|PAR2", "1|2");
    }
}
