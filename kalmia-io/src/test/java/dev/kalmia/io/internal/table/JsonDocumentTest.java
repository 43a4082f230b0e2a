package dev.kalmia.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonDocumentTest extends Remarked {
    private static final String ROWS = "[{'t':1,'y':2.5},{'t':2,'y':3.5},{'t':3,'y':null}]";

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private static String feature(String properties, String type, String coordinates) {
        return "{'properties':{" + properties + "},'geometry':{'coordinates':" + coordinates + ",'type':'" + type
                + "'},'type':'Feature'}";
    }

    private static String collection(String... features) {
        return json("{'features':[" + String.join(",\n", features) + "],'type':'FeatureCollection'}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'version':3,'tags':['a'],'result':{'a/b':" + ROWS + "},'more':{}}",
                "[{'page':1}," + ROWS + "]",
                "{'results':[{'series':" + ROWS + "}]}",
                "{'data':[[1,2.5],[2,3.5],[3,null]],'columns':['t','y']}",
                "[['t','y'],[1,2.5],[2,3.5],[3,null]]",
                "{'elevation':38,'hourly':{'t':[1,2,3],'y':[2.5,3.5,null]}}"
            })
    void theRowsAreFoundInsideADocument(String document) {
        assertThat(rows(json(document))).containsExactly("t|y", "1|2.5", "2|3.5", "3|");
        assertThat(remarks).isEmpty();
    }

    @Test
    void linesThatHoldArraysStayRows() {
        String line = json("{'t':1,'tags':" + ROWS + "}\n");
        assertThat(rows(line + line)).containsExactly("t|tags", "1|[...]", "1|[...]");
        assertThat(rowsOfStream(line)).containsExactly("t|tags", "1|[...]");
        assertThat(rowsOfStream(json("{'v':{'x':1},'a':[1,2,3],'b':[4,5,6]}\n")))
                .endsWith("1|[...]|[...]");
    }

    @Test
    void ofSeveralArraysTheUserPicksUnlessOneIsFarTheLongest() {
        String document = json("{'a':[{'z':1},{'z':2}],'b':" + ROWS + "}");
        assertRefused(document, "--sheet b", "b, a");
        assertThat(rows(document.replace("null}", "4},{\"t\":4}"))).hasSize(5);
        assertRemark("reading the array b", "--sheet");
        options = options.withSheet("a");
        assertThat(rows(document)).containsExactly("z", "1", "2");
    }

    @Test
    void aDocumentThatIsCutShortOrTooDeepIsRefused() {
        assertRefused(json("{'rows':" + ROWS + ",'next':'ab"), "not valid JSON");
        assertRefused(json("```json\n" + ROWS + "\n```\n"), "Markdown");
        assertRefused(json("{'rows':" + "[".repeat(40)), "nested more than 32");
        assertRefused(json("{'columns':['t','y'],'data':[[1,2],\n[3]]}"), "line 2", "1 cells for 2 names");
    }

    @Test
    void geoJsonPointsHaveTheirPropertiesAsColumns() {
        String point = feature("'time':5,'latitude':9", "Point", "[2.5,1.5,7]");
        List<String> rows = List.of("time|properties.latitude|lat|lon|ele", "5|9|1.5|2.5|7", "5|9|1.5|2.5|7");
        assertThat(rows(collection(point, feature("", "Polygon", "[[[0,0],[1,1]]]"), point)))
                .isEqualTo(rows);
        assertRemark("only the points", "1 of the features");
        assertThat(rows(json(point + "\n" + point))).isEqualTo(rows);
    }

    @Test
    void geoJsonLinesNeedATimeForEachPosition() {
        String line = "[[2.5,1.5],[3,2]]";
        assertThat(rows(collection(
                        feature("'name':'a','coordTimes':[1,2]", "LineString", line),
                        feature("'coordinateProperties':{'times':[[3,4]]}", "MultiLineString", "[" + line + "]"),
                        feature("'name':'a'", "LineString", "[[2.5,1.5,0,5]]"))))
                .containsExactly(
                        "track|time|lat|lon|ele",
                        "a|1|1.5|2.5|",
                        "a|2|2|3|",
                        "track 2|3|1.5|2.5|",
                        "track 2|4|2|3|",
                        "a (3)|5|1.5|2.5|0");
        assertRefused(collection(feature("'times':[1]", "LineString", line)), "2 positions but 1 times");
        assertRefused(collection(feature("", "LineString", line)), "no line with times");
    }
}
