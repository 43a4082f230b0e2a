package dev.kalmia.io.internal.modelfile;

import dev.kalmia.KalmiaException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds {@link Node}s from the parser's events, within limits. No tag is acted on, so no file can make an object. */
final class YamlTree {
    static final int MAX_BYTES = 16 << 20;
    private static final int MAX_DEPTH = 16;
    private static final int MAX_ALIASES = 1000;

    /** An alias counts for all that it stands for, so a few lines cannot expand without bound. */
    private static final int MAX_VALUES = 2_000_000;

    /** A value takes about this much of the heap, with its text and its place in a list. */
    private static final int BYTES_PER_VALUE = 200;

    private record Anchored(Node node, long size) {}

    private final String file;
    private final String source;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final long maxValues = Math.min(MAX_VALUES, Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE);
    private long values;
    private int aliases;

    private YamlTree(String text, String file) {
        this.file = file;
        source = text;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(MAX_BYTES)
                .setBufferSize(1 << 14)
                .build();
        // The library's own Parse is in a package that its module does not export.
        events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    static Node parse(String text, String file) {
        // JSON may be indented with tabs and YAML may not, but inside braces indentation means nothing.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        try {
            return new YamlTree(yaml, file).document();
        } catch (MarkedYamlEngineException problem) {
            String context =
                    problem.getContext() == null || problem.getContext().isEmpty()
                            ? ""
                            : " (" + problem.getContext() + " from line " + line(problem.getContextMark()) + ")";
            throw new KalmiaException(
                    file + ", line " + line(problem.getProblemMark()) + ": this is not valid YAML: "
                            + problem.getProblem() + context + "; " + cure(text),
                    problem);
        } catch (YamlEngineException | NumberFormatException problem) {
            throw new KalmiaException(file + " is not a YAML or JSON text: " + problem.getMessage(), problem);
        }
    }

    /** Text pasted from a page brings marks that the parser trips over only later, or names obscurely. */
    private static String cure(String text) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).startsWith("```")) {
                return "delete the lines of ```, which are Markdown";
            }
            if (lines.get(i).split("#", 2)[0].contains("\u00a0")) {
                return "line " + (i + 1) + " has a no-break space; type a plain one, and check the brackets";
            }
        }
        return "check the brackets, and indent with spaces"
                + (text.contains("${") ? "; inside { } or [ ], a formula with ${...} needs quotes" : "");
    }

    private static int line(Optional<Mark> mark) {
        return mark.isPresent() ? mark.get().getLine() + 1 : 1;
    }

    private Node document() {
        events.next(); // the stream's start
        if (events.next().getEventId() != Event.ID.DocumentStart) {
            throw new KalmiaException(file + " is empty; a model file needs matrices, or components");
        }
        Node root = node(events.next(), 0);
        events.next(); // the document's end
        Event next = events.next();
        if (next.getEventId() != Event.ID.StreamEnd) {
            throw root.at(line(next.getStartMark())).mistake("a second document starts here; keep one model in a file");
        }
        return root;
    }

    private Node node(Event event, int depth) {
        int line = line(event.getStartMark());
        if (event instanceof AliasEvent alias) {
            return resolve(alias.getAlias().getValue(), line);
        }
        long before = values;
        Node node = event instanceof ScalarEvent scalar
                ? new Node(Node.Kind.SCALAR, scalar.getValue(), file, line)
                : new Node(
                        event.getEventId() == Event.ID.SequenceStart ? Node.Kind.LIST : Node.Kind.MAP, "", file, line);
        count(1, node);
        if (event instanceof ScalarEvent scalar && event.getStartMark().isPresent()) {
            node.origin =
                    new ScalarPlace(source, line, event.getStartMark().get().getColumn(), scalar.isPlain());
        }
        if (node.kind != Node.Kind.SCALAR) {
            fill(node, depth + 1);
        }
        if (event instanceof NodeEvent named && named.getAnchor().isPresent()) {
            anchors.put(named.getAnchor().get().getValue(), new Anchored(node, values - before));
        }
        return node;
    }

    private void fill(Node parent, int depth) {
        if (depth > MAX_DEPTH) {
            throw parent.mistake("lists and keys are nested more than " + MAX_DEPTH + " deep, which no model needs");
        }
        Event.ID end = parent.kind == Node.Kind.LIST ? Event.ID.SequenceEnd : Event.ID.MappingEnd;
        for (Event event = events.next(); event.getEventId() != end; event = events.next()) {
            Node child = node(event, depth);
            if (parent.kind == Node.Kind.LIST) {
                parent.items.add(child);
                continue;
            }
            Event value = events.next();
            Node entry = node(value, depth).at(child.line);
            if (isNull(value) && mayBeUnset(child.text, depth)) {
                continue;
            }
            Node earlier = parent.entries.put(child.word("a key"), entry);
            if (earlier != null) {
                for (Node sibling : parent.entries.values()) {
                    sibling.refuseCut();
                }
                throw child.mistake(child.describe() + " is already given on line " + earlier.line + "; keep one");
            }
        }
    }

    private static boolean isNull(Event event) {
        return event instanceof ScalarEvent scalar
                && scalar.isPlain()
                && scalar.getValue().matches("|~|null|Null|NULL");
    }

    /** A setting that is null is not set, and neither is the key or the column of an entry of series. */
    private static boolean mayBeUnset(String key, int depth) {
        return depth == 1
                ? Arrays.stream(Setting.values()).anyMatch(each -> each.key().equals(key))
                : key.equals("key") || key.equals("column");
    }

    private Node resolve(String name, int line) {
        Node place = new Node(Node.Kind.SCALAR, "*" + name, file, line);
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw place.mistake("the alias " + place.describe() + " has no finished anchor before it");
        }
        if (++aliases > MAX_ALIASES) {
            throw place.mistake("there are more than " + MAX_ALIASES + " aliases; write the values out");
        }
        count(anchored.size(), place);
        return anchored.node();
    }

    private void count(long more, Node place) {
        values += more;
        if (values > maxValues) {
            throw place.mistake(
                    "the file holds more than " + maxValues + " values, with its aliases expanded; that is the limit"
                            + (maxValues < MAX_VALUES ? " under this heap, which JAVA_OPTS=-Xmx1g would raise" : ""));
        }
    }
}
