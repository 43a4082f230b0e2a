package dev.kalmia.io.internal.table;

import static dev.kalmia.io.internal.table.Tables.numbers;
import static dev.kalmia.io.internal.table.Tables.open;
import static dev.kalmia.io.internal.table.Tables.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String HEADER = "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c></row>";
    private static final String TITLE = "<row r='1'><c r='A1' t='inlineStr'><is><t>Results</t></is></c></row>";
    private static final String TWIN = "when,y\n2024-01-31,0.1\n2024-01-31 06:00:00,\n2024-02-01 00:00:00,1.234\n";

    private static String rows(double first) {
        return TITLE + HEADER
                + "<row r='4'><c r='B4' s='1'><v>" + first + "</v></c><c r='C4'><v>0.10000000000000001</v></c></row>"
                + "<row r='5'><c r='B5' s='2'><v>" + (first + 0.2499999999) + "</v></c></row>"
                + "<row r='7'><c r='B7' s='2'><f>B4+1</f><v>" + (first + 1) + "</v></c>"
                + "<c r='C7' s='3'><f>1234/1000</f><v>1.234</v></c></row>";
    }

    @Test
    void readsAsTheCleanTwin() throws IOException {
        for (byte[] bytes : new byte[][] {workbook("", rows(45322)), workbook("date1904='1'", rows(43860))}) {
            assertThat(texts(open(bytes, ReadOptions.DEFAULT), "when")).isEqualTo(texts(open(TWIN), "when"));
            assertThat(numbers(open(bytes, ReadOptions.DEFAULT), "y")).isEqualTo(numbers(open(TWIN), "y"));
        }
    }

    @Test
    void takesTheFirstSheetWithDataOrTheOneNamed() throws IOException {
        String other = HEADER + "<row r='4'><c r='B4'><v>1</v></c><c r='C4'><v>9</v></c></row>";
        byte[] bytes = workbook("", TITLE, rows(45322), other);
        assertThat(numbers(open(bytes, ReadOptions.DEFAULT), "y")).hasSize(3);
        assertThat(numbers(open(bytes, ReadOptions.DEFAULT.withSheet("s3")), "y"))
                .containsExactly(9.0);
        assertThatThrownBy(() -> open(bytes, ReadOptions.DEFAULT.withSheet("x")))
                .hasMessageContaining("S1, S2, S3");
    }

    @Test
    void anErrorOrAnUnworkedFormulaIsRefusedWithItsRow() throws IOException {
        for (String cell : new String[] {"<c r='C9' t='e'><f>1/0</f><v>#DIV/0!</v></c>", "<c r='C9'><f>1+1</f></c>"}) {
            byte[] bytes = workbook("", rows(45322) + "<row r='9'><c r='B9' s='1'><v>45330</v></c>" + cell + "</row>");
            assertThatThrownBy(() -> numbers(open(bytes, ReadOptions.DEFAULT), "y"))
                    .hasMessageContaining("line 9, column y");
        }
    }

    @Test
    void aConditionalFormatThatReusesAnIdMakesNoDate() throws IOException {
        String row = "<row r='4'><c r='B4'><v>1</v></c><c r='C4' s='3'><v>45322.5</v></c></row>";
        assertThat(texts(open(workbook("", HEADER + row), ReadOptions.DEFAULT), "y"))
                .containsExactly("45322.5");
    }

    @Test
    void readsIsoDatesAndTheResultsOfSharedFormulas() throws IOException {
        String rows = HEADER
                + "<row r='4'><c r='B4' s='1' t='d'><v>2024-01-31T00:00:00</v></c>"
                + "<c r='C4'><f t='shared' ref='C4:C5' si='0'>SENSOR1!C2*2</f><v>1.5</v></c></row>"
                + "<row><c/><c s='2' t='d'><v>2024-02-01T06:30:00.000Z</v></c>"
                + "<c><f t='shared' si='0'/><v>2.5</v></c></row>";
        byte[] bytes = workbook("", rows);
        assertThat(texts(open(bytes, ReadOptions.DEFAULT), "when"))
                .containsExactly("2024-01-31", "2024-02-01 06:30:00");
        assertThat(numbers(open(bytes, ReadOptions.DEFAULT), "y")).containsExactly(1.5, 2.5);
    }

    @Test
    void formattedButEmptyRowsAreNoData() throws IOException {
        StringBuilder rows = new StringBuilder(rows(45322));
        for (int row = 8; row < 100_008; row++) {
            rows.append("<row r='" + row + "' s='1' customFormat='1' ht='15' customHeight='1'/>");
        }
        assertThat(numbers(open(workbook("", rows.toString()), ReadOptions.DEFAULT), "y"))
                .hasSize(3);
    }

    @Test
    void joinsTheRunsOfATextWithoutItsPhoneticGuide() throws IOException {
        String row = "<row r='4'><c r='B4' t='inlineStr'><is><r><t>a_x0020_</t></r><r><t>b</t></r><rPh><t>c</t></rPh>"
                + "</is></c><c r='C4'><v>1</v></c></row>";
        assertThat(texts(open(workbook("", HEADER + row), ReadOptions.DEFAULT), "when"))
                .containsExactly("a b");
    }

    @Test
    void isFoundInsideAZip() throws IOException {
        byte[] zip = Tables.zip(Map.of("data/book.xlsx", workbook("", rows(45322))));
        assertThat(numbers(open(zip, ReadOptions.DEFAULT.withSheet("S1")), "y")).isEqualTo(numbers(open(TWIN), "y"));
    }

    @Test
    void damageAndExcessAreRefused() throws IOException {
        byte[] whole = workbook("", rows(45322));
        assertThatThrownBy(() -> open(Arrays.copyOf(whole, whole.length / 2), ReadOptions.DEFAULT))
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> open(workbook("", "<row><c>"), ReadOptions.DEFAULT))
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> open(workbook("", TITLE.replace("Results", "x".repeat(3 << 20))), ReadOptions.DEFAULT))
                .hasMessageContaining("limit");
    }

    static byte[] workbook(String properties, String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            StringBuilder list = new StringBuilder();
            StringBuilder links = new StringBuilder();
            for (int i = 1; i <= sheets.length; i++) {
                list.append("<sheet name='S" + i + "' sheetId='" + i + "' r:id='r" + i + "'/>");
                links.append("<Relationship Id='r" + i + "' Type='" + RELATIONS + "/worksheet' Target='worksheets/sheet"
                        + i + ".xml'/>");
                put(
                        zip,
                        "xl/worksheets/sheet" + i + ".xml",
                        "<worksheet" + MAIN + "><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
            }
            put(
                    zip,
                    "[Content_Types].xml",
                    "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPES + "sheet.main+xml'/>"
                            + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPES
                            + "sharedStrings+xml'/>"
                            + "<Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/></Types>");
            put(
                    zip,
                    "xl/workbook.xml",
                    "<workbook" + MAIN + " xmlns:r='" + RELATIONS + "'><workbookPr " + properties + "/><sheets>" + list
                            + "</sheets></workbook>");
            put(zip, "xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
            put(zip, "xl/sharedStrings.xml", "<sst" + MAIN + "><si><t>when</t></si><si><t>y</t></si></sst>");
            put(
                    zip,
                    "xl/styles.xml",
                    "<styleSheet" + MAIN + "><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy\\ hh:mm'/>"
                            + "<numFmt numFmtId='165' formatCode='[Red]0.0\" days\"'/></numFmts><cellXfs>"
                            + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/>"
                            + "</cellXfs><dxfs><dxf><numFmt numFmtId='165' formatCode='d/m/yyyy'/></dxf></dxfs>"
                            + "</styleSheet>");
        }
        return bytes.toByteArray();
    }

    private static void put(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(xml.getBytes(UTF_8));
    }
}
