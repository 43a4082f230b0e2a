package dev.kalmia.io.internal.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kalmia.io.internal.gpx.GpxWriter;
import dev.kalmia.io.internal.table.Remarked;
import dev.kalmia.io.internal.table.Table;
import dev.kalmia.io.internal.table.Tables;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlTracksTest extends Remarked {
    private static final String ONE = "2024-03-15T09:00:00Z";
    private static final String TWO = "2024-03-15T09:00:05Z";
    private static final String TCX = "<TrainingCenterDatabase><Activities><Activity><Id>" + ONE + "</Id><Lap>"
            + "<DistanceMeters>9</DistanceMeters><Track><Trackpoint><Time>" + ONE + "</Time><HeartRateBpm>\n<Value>80"
            + "</Value></HeartRateBpm></Trackpoint></Track></Lap><Lap><Track><Trackpoint/><Trackpoint><Time>" + TWO
            + "</Time><Position><LatitudeDegrees>1.5</LatitudeDegrees><LongitudeDegrees>2.5</LongitudeDegrees>"
            + "</Position><Extensions><ns3:TPX><ns3:Speed>3</ns3:Speed></ns3:TPX></Extensions></Trackpoint></Track>"
            + "</Lap><Creator><Name>watch</Name></Creator></Activity></Activities></TrainingCenterDatabase>";
    private static final String PLACEMARKS = "<Folder><name>walk</name><Placemark><name>start</name><Point>"
            + "<coordinates>0,0</coordinates></Point></Placemark><Placemark><name>p1</name><TimeStamp><when>" + ONE
            + "</when></TimeStamp><LookAt><gx:TimeStamp><when>1999</when></gx:TimeStamp></LookAt><Point><coordinates> "
            + "2.5, 1.5,7 </coordinates></Point></Placemark></Folder>";
    private static final String TRACK = "<Placemark><name>car</name><gx:MultiTrack><gx:Track><when>" + ONE
            + "</when><when>" + TWO + "</when><gx:coord>2.5 1.5 7</gx:coord><gx:coord/></gx:Track><gx:Track><when>"
            + TWO + "</when><gx:coord>3 2</gx:coord></gx:Track></gx:MultiTrack></Placemark>";
    private static final String ROUTE =
            "<rte><name>r</name><rtept lat='1.5' lon='2.5'><time>" + ONE + "</time></rtept></rte>";

    private static String kml(String body) {
        return "<kml><Document><name>all</name>" + body + "</Document></kml>";
    }

    @Test
    void anActivityIsOneTrackWhateverItsLaps() {
        assertThat(rows(TCX).subList(1, 3))
                .containsExactly("track 1|" + ONE + "|||||80|||", "track 1|" + TWO + "|1.5|2.5|||||3|");
        assertRemark("1 track point has no time");
    }

    @Test
    void kmlGivesItsTracksOrElseItsTimedPlacemarks() {
        List<String> track = List.of(
                "track|time|lat|lon|ele", "car|" + ONE + "|1.5|2.5|7", "car|" + TWO + "|||", "car|" + TWO + "|2|3|");
        byte[] both = kml(PLACEMARKS + TRACK).getBytes(StandardCharsets.UTF_8);
        assertThat(rows(both)).isEqualTo(track);
        assertThat(rows(Tables.zip(Map.of("doc.kml", both, "files/pin.png", new byte[9]))))
                .isEqualTo(track);
        assertThat(rows(kml(PLACEMARKS)))
                .containsExactly("name|time|lat|lon|ele|folder", "p1|" + ONE + "|1.5|2.5|7|walk");
        assertRemark("1 placemark has no time");
    }

    @Test
    void kmlThatCannotBeTimedIsRefused() {
        assertRefused(kml(TRACK.replace("<gx:coord/>", "")), "line 1", "more times than positions");
        assertRefused(
                kml("<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark>"), "its times");
    }

    @Test
    void routesAreReadAndRewrittenOnlyWhereNoTrackHasTimes() {
        String track = "<trk><trkseg><trkpt lat='3' lon='4'><time>" + TWO + "</time></trkpt></trkseg></trk>";
        assertThat(rows("<gpx>" + ROUTE + track + "</gpx>"))
                .endsWith("track 1|" + TWO + "|3|4||")
                .hasSize(2);
        try (Table table = Tables.open("<gpx>" + ROUTE + "</gpx>")) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            GpxWriter.rewrite(table.gpx().orElseThrow(), new double[] {8}, new double[] {9}, out);
            assertThat(rows(out.toByteArray())).endsWith("r|" + ONE + "|8|9||");
        }
    }

    @Test
    void theDeclaredEncodingIsUsed() {
        String name = "\u041f\u0443\u0442\u044c";
        String gpx = "<?xml version='1.0' encoding='windows-1251'?><gpx>" + ROUTE.replace(">r<", ">" + name + "<")
                + "</gpx>";
        assertThat(rows(gpx.getBytes(Charset.forName("windows-1251"))).get(1)).startsWith(name + "|");
        assertThat(remarks).isEmpty();
        assertRefused(gpx.replace("windows-1251", "klingon"), "klingon", "--encoding");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit"})
    void theLimitsOfNewerJdksDoNotCountEscapedCharacters(String limit) {
        System.setProperty(limit, "100000");
        try {
            assertThat(rows("<gpx><desc>" + "&amp;".repeat(100_100) + "</desc>" + ROUTE + "</gpx>"))
                    .hasSize(2);
        } finally {
            System.clearProperty(limit);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpx", "kml", "TrainingCenterDatabase"})
    void eachRefusesADoctypeAndDeepNesting(String root) {
        assertRefused("<!DOCTYPE " + root + " [<!ENTITY e 'x'>]><" + root + ">&e;</" + root + ">", "DOCTYPE");
        assertRefused("<" + root + ">" + "<a>".repeat(70), "nested more than 64");
    }
}
