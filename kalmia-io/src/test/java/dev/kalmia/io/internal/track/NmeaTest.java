package dev.kalmia.io.internal.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.io.internal.table.Remarked;
import dev.kalmia.io.internal.table.Tables;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class NmeaTest extends Remarked {
    private static final String PLACE = "3436.0000,S,05824.3000,W";

    private static String sentence(String body) {
        return "$" + body + "*%02X\r\n".formatted(body.chars().reduce(0, (a, b) -> a ^ b));
    }

    private static String gga(String clock) {
        return sentence("GNGGA," + clock + "," + PLACE + ",1,05,1.6,25.0,M,14.2,M,,");
    }

    private static String rmc(String clock, String date) {
        return sentence("GPRMC," + clock + ",A," + PLACE + ",9.3,22.0," + date + ",,");
    }

    private List<String> times(String log) {
        return Tables.texts(Tables.open(log, options), "time");
    }

    @Test
    void theSentencesOfOneInstantAreOneRow() {
        String log = gga("090000.50") + sentence("GPGSV,1,1,00") + rmc("090000.50", "150324") + rmc("090001", "150324");
        for (List<String> rows : List.of(rows(log), rowsOfStream(log), rows("0.0,M*11\n" + log))) {
            assertThat(rows)
                    .containsExactly(
                            "time|lat|lon|ele|hdop|satellites|speed_knots|course",
                            "2024-03-15T09:00:00.500Z|-34.6|-58.405|25.0|1.6|05|9.3|22.0",
                            "2024-03-15T09:00:01Z|-34.6|-58.405||||9.3|22.0");
        }
        assertThat(remarks).isEmpty();
    }

    @Test
    void midnightIsPassedBeforeAndAfterADateIsKnown() {
        assertThat(times(gga("235959") + gga("000000") + rmc("000001", "010124")))
                .containsExactly("2023-12-31T23:59:59Z", "2024-01-01T00:00:00Z", "2024-01-01T00:00:01Z");
        assertThat(times(rmc("235959", "311299") + gga("000000")))
                .containsExactly("1999-12-31T23:59:59Z", "2000-01-01T00:00:00Z");
        assertThat(times(gga("235959") + gga("000000"))).containsExactly("23:59:59", "00:00:00");
        assertThat(times(gga("120000") + sentence("GPZDA,120000,15,03,2024,,")))
                .containsExactly("2024-03-15T12:00:00Z");
    }

    @Test
    void wrongChecksumsCutSentencesAndVoidFixesAreLeftOutAndCounted() {
        String log = sentence("GPRMC,235947,V,,,,,,,050180,,")
                + gga("090000")
                + gga("090001").replace("3436", "3536")
                + rmc("090002", "150324")
                + gga("090003").substring(0, 60);
        assertThat(times(log)).containsExactly("2024-03-15T09:00:00Z", "2024-03-15T09:00:02Z");
        assertRemark("2 sentences have a wrong checksum", "line 3");
        assertRemark("1 sentence has no valid fix");
        assertRefused(gga("090001").replace("3436", "3536"), "valid fix and checksum");
    }

    @Test
    void aLoggersPrefixAndBinaryMessagesAreSkipped() {
        String log = "NMEA," + gga("090000").strip() + ",1710493200000\n\u00b5b\1\7" + rmc("090001", "150324");
        assertThat(rows(log.getBytes(StandardCharsets.ISO_8859_1))).hasSize(3);
        assertThat(remarks).isEmpty();
    }

    @Test
    void aTableWithAColumnOfSentencesStaysATable() {
        assertThat(rows("t;y;raw\n1;2;" + gga("090000")).get(0)).isEqualTo("t|y|raw");
    }
}
