package dev.kalmia.io.internal.workbook;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Archive;
import dev.kalmia.io.internal.source.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** The list of a workbook's sheets, and the texts and styles that their cells refer to. */
public final class Workbook {
    /** Texts are held in memory, at a few times their size; rows are not. */
    private static final int HEAP_PER_HELD_CHAR = 6;

    private static final int CHARS_AN_ITEM = 16;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** A sheet, and the part of the archive that holds it. */
    public record Sheet(String name, boolean isVisible, String part) {}

    private record Link(String type, String part) {}

    private interface Visitor {
        void visit(Xml element) throws IOException;
    }

    final Archive archive;
    final String name;
    final List<String> texts = new ArrayList<>();
    final List<NumberLook> styles = new ArrayList<>();
    boolean from1904;
    private final List<Sheet> sheets = new ArrayList<>();
    private long held;

    public Workbook(Archive archive, String name) throws IOException {
        this.archive = archive;
        this.name = name;
        String main = mainPart(archive).orElseThrow();
        Map<String, Link> links = links(main);
        visit(main, xml -> {
            if (xml.element().equals("workbookPr") && xml.depth() == 2) {
                from1904 = List.of("1", "true").contains(xml.attribute("date1904"));
            }
            Link link = xml.element().equals("sheet") ? links.get(xml.attribute("id")) : null;
            if (link != null && link.type.endsWith("/worksheet")) {
                boolean visible = List.of("", "visible").contains(xml.attribute("state"));
                sheets.add(new Sheet(hold(xml.attribute("name")), visible, link.part));
            }
        });
        visit(linked(links, "/sharedStrings"), xml -> {
            if (xml.element().equals("si")) {
                texts.add(hold(richText(xml)));
            }
        });
        readStyles(linked(links, "/styles"));
    }

    /** Tells whether an archive is a workbook. */
    public static boolean isIn(Archive archive) throws IOException {
        return mainPart(archive).isPresent();
    }

    private static Optional<String> mainPart(Archive archive) throws IOException {
        return archive.members().stream()
                .filter(part -> part.matches("(?i)(xl/)?workbook\\d*\\.xml") && archive.has("[Content_Types].xml"))
                .findFirst();
    }

    private Map<String, Link> links(String main) throws IOException {
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        Map<String, Link> links = new HashMap<>();
        visit(folder + "_rels/" + main.substring(folder.length()) + ".rels", xml -> {
            String target = hold(xml.attribute("Target"));
            String part = target.startsWith("/") ? target.substring(1) : folder + target;
            links.put(hold(xml.attribute("Id")), new Link(hold(xml.attribute("Type")), part));
        });
        return links;
    }

    private static String linked(Map<String, Link> links, String type) {
        return links.values().stream()
                .filter(link -> link.type.endsWith(type))
                .map(Link::part)
                .findAny()
                .orElse("xl" + type + ".xml");
    }

    /** Only the formats under numFmts count: a conditional format has its own, whose ids may be the same. */
    private void readStyles(String part) throws IOException {
        Map<String, String> codes = new HashMap<>();
        List<String> ids = new ArrayList<>();
        visit(part, xml -> {
            String section = xml.element();
            while (xml.depth() > 1 && xml.nextInside(2)) {
                if (section.equals("numFmts")) {
                    codes.put(hold(xml.attribute("numFmtId")), hold(xml.attribute("formatCode")));
                } else if (section.equals("cellXfs") && xml.element().equals("xf")) {
                    ids.add(hold(xml.attribute("numFmtId")));
                }
            }
        });
        Map<String, NumberLook> looks = new HashMap<>();
        for (String id : ids) {
            styles.add(looks.computeIfAbsent(id, each -> NumberLook.of(each, codes.get(each))));
        }
    }

    private void visit(String part, Visitor visitor) throws IOException {
        if (!archive.has(part)) {
            return;
        }
        try (InputStream in = archive.open(part)) {
            for (Xml xml = new Xml(in, name); xml.nextInside(0); ) {
                visitor.visit(xml);
            }
        } catch (KalmiaException problem) {
            throw inUsersWords(problem);
        }
    }

    private String hold(String text) {
        long most = Runtime.getRuntime().maxMemory() / HEAP_PER_HELD_CHAR;
        held += CHARS_AN_ITEM + text.length();
        if (held > most) {
            throw new KalmiaException(name + " unpacks to more text than the limit of " + (most >> 20)
                    + " MB under this heap; save the sheet as CSV");
        }
        return text;
    }

    /** Joins the runs of the text that has just opened, without their phonetic guides. */
    static String richText(Xml xml) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.element().equals("rPh")) {
                xml.text();
            } else if (xml.element().equals("t") && text.append(xml.text()).length() > 2 << 20) {
                throw xml.mistake("a cell holds more than 2 MB of text, which is the limit");
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Nobody who saved a workbook knows of the XML in it. */
    KalmiaException inUsersWords(KalmiaException problem) {
        return problem.getCause() instanceof XMLStreamException ? damaged(problem) : problem;
    }

    KalmiaException damaged(Exception cause) {
        return new KalmiaException(name + " is a damaged workbook; save it again as .xlsx, or as CSV", cause);
    }

    public List<Sheet> sheets() {
        return List.copyOf(sheets);
    }
}
