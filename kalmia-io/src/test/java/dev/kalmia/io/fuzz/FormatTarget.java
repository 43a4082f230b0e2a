package dev.kalmia.io.fuzz;

import dev.kalmia.io.internal.table.ReadOptions;
import dev.kalmia.io.internal.table.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The parser of one format, from seeds of that format. Where it has a wrapping that the fuzzer would only break, that is added. */
record FormatTarget(List<byte[]> seeds, UnaryOperator<byte[]> wrap) implements Target {
    private static final String WHEN = "2020-01-01T00:00:00Z";

    private static FormatTarget of(String... seeds) {
        return new FormatTarget(Target.utf8(seeds), input -> input);
    }

    /** With no checksums, which would stop nearly every change at the door. */
    static Target nmea() {
        return of("""
                $GPGGA,235959.5,3436.0003,S,05823.9994,W,1,05,1.6,25.0,M,14.2,M,,\r
                $GNRMC,000000,A,3436.0003,N,05823.9994,E,9.3,22.0,150324,,
                $GPRMC,,V,,,,,,,,,*31
                """, "$GPGLL,3436.0,N,05823.9,E,120000,A\n$GPZDA,120000,15,03,2024,,\n");
    }

    static Target xml() {
        return of(
                "<TrainingCenterDatabase><Activity><Id>a</Id><Trackpoint><Time>" + WHEN + "</Time><Position>"
                        + "<LatitudeDegrees>1</LatitudeDegrees></Position></Trackpoint></Activity>"
                        + "</TrainingCenterDatabase>",
                "<?xml version='1.0' encoding='latin1'?><kml><Placemark><name>a</name><gx:Track><when>" + WHEN
                        + "</when><gx:coord>1 2 3</gx:coord></gx:Track></Placemark></kml>",
                "<kml><Folder><name>f</name><Placemark><TimeStamp><when>" + WHEN + "</when></TimeStamp><Data name='a'/>"
                        + "<Point><coordinates>1,2</coordinates></Point></Placemark></Folder></kml>",
                "<gpx><rte><rtept lat='1' lon='2'><time>" + WHEN + "</time></rtept></rte></gpx>");
    }

    static Target json() {
        return of(Stream.of(
                        "{'a':{'b':[{'t':1,'y':{'z':2}},{'t':2}]},'c':[1]}",
                        "{'columns':['t','y'],'index':[1,2,3],'data':[[1,2],[3,4],[5,6]]}",
                        "[{'p':1},[['t','y'],[1,2],[2,3]]]",
                        "{'h':{'t':[1,2,3],'y':[4,null,6]}}",
                        "{'type':'Feature','properties':{'t':1},'geometry':{'type':'Point','coordinates':[1,2]}}",
                        "{'type':'FeatureCollection','features':[{'properties':{'name':'a','times':[[1,2]]},"
                                + "'geometry':{'type':'MultiLineString','coordinates':[[[1,2],[3,4,5]]]}}]}")
                .map(seed -> seed.replace('\'', '"'))
                .toArray(String[]::new));
    }

    static Target archive() {
        byte[] table = Target.utf8("t,y\n1,2\n").get(0);
        try {
            return new FormatTarget(
                    List.of(Tables.zip(Map.of("a.csv", table, "README", table)), Tables.gzip(table)), input -> input);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** The input is a workbook's parts, with bars between them. */
    static Target workbook() {
        List<String> parts = List.of(
                "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml", "xl/styles.xml", "xl/a.xml");
        String seed = "<w><workbookPr date1904='0'/><sheet name='a' r:id='1'/></w>"
                + "|<r><l Id='1' Type='/worksheet' Target='a.xml'/></r>|<s><si><t>t_x0020_</t><rPh/></si></s>"
                + "|<s><numFmts><n numFmtId='164' formatCode='[h]:mm'/></numFmts><cellXfs><xf numFmtId='14'/>"
                + "<xf numFmtId='164'/></cellXfs></s>"
                + "|<w><d><row r='1'><c r='A1' t='s'><v>0</v></c><c t='inlineStr'><is><t>y</t></is></c></row><row><c>"
                + "<v>45000</v></c><c s='2'><f>1</f><v>2</v></c></row><row r='4'><c t='d'><v>2024-01-01T00:00:00</v></c>"
                + "</row></d></w>";
        return new FormatTarget(Target.utf8(seed), input -> {
            String[] texts = new String(input, StandardCharsets.UTF_8).split("\\|", parts.size());
            Map<String, byte[]> members = new HashMap<>(Map.of("[Content_Types].xml", new byte[0]));
            for (int i = 0; i < texts.length; i++) {
                members.put(parts.get(i), texts[i].getBytes(StandardCharsets.UTF_8));
            }
            return Tables.zip(members);
        });
    }

    @Override
    public void parse(byte[] input) {
        LayoutTarget.read(wrap.apply(input), ReadOptions.DEFAULT);
    }
}
