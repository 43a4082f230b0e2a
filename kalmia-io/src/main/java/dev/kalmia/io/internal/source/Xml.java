package dev.kalmia.io.internal.source;

import dev.kalmia.KalmiaException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.StandardCharsets;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The JDK's XML parser, with no DTD, no entity but the standard ones, and bounds on what it holds at once. */
public final class Xml {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_EVENT_CHARS = 2 << 20;

    public final XMLStreamReader reader;
    private final String name;
    private long charsInEvent;
    private int depth;
    private long blankLines;

    /** Takes text that is already UTF-8, whatever its declaration says. */
    public Xml(InputStream text, String name) throws IOException {
        this.name = name;
        PushbackReader chars = new PushbackReader(new InputStreamReader(text, StandardCharsets.UTF_8));
        // Nothing may come before the declaration, but templates often put a line end there.
        int first = chars.read();
        for (; (first >= 0 && first <= ' ') || first == '\ufeff'; first = chars.read()) {
            blankLines += first == '\n' ? 1 : 0;
        }
        chars.unread(first);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // Since Java 24 each &amp; counts towards a limit of 100,000. With no DTD, no entity can grow.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        // Devices often use a prefix that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            reader = factory.createXMLStreamReader(new FilterReader(chars) {
                @Override
                public int read(char[] to, int at, int most) throws IOException {
                    int count = in.read(to, at, most);
                    charsInEvent += count;
                    if (charsInEvent > MAX_EVENT_CHARS) {
                        throw new KalmiaException(
                                name + " holds a tag or comment of more than 2 MB, which is the limit");
                    }
                    return count;
                }
            });
        } catch (XMLStreamException problem) {
            throw refusal(problem);
        }
    }

    /** Returns the next event, as in {@link XMLStreamConstants}. */
    public int next() throws IOException {
        if (reader.getEventType() == XMLStreamConstants.END_ELEMENT) {
            depth--;
        }
        int event;
        try {
            charsInEvent = 0;
            event = reader.hasNext() ? reader.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException problem) {
            throw refusal(problem);
        } catch (MissingResourceException unworded) {
            // The JDK has no message for some of the faults that it finds in a DOCTYPE.
            throw mistake("this is not well-formed XML; export the file again");
        }
        if (event == XMLStreamConstants.DTD) {
            throw mistake("Kalmia reads no XML with a DOCTYPE; delete it, or check that this is the file you meant");
        }
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > MAX_DEPTH) {
            throw mistake("elements are nested more than " + MAX_DEPTH + " deep, which is the limit");
        }
        return event;
    }

    /** Moves to the next opening tag inside the element at a depth; returns false at that element's end. */
    public boolean nextInside(int parent) throws IOException {
        for (int event = next(); event != XMLStreamConstants.END_DOCUMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && depth == parent) {
                break;
            }
        }
        return false;
    }

    /** Reads the element that has just opened to its end, and returns all the text in it. */
    public String text() throws IOException {
        StringBuilder text = new StringBuilder();
        int own = depth;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT || depth > own; event = next()) {
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            }
            if (text.length() > MAX_EVENT_CHARS) {
                throw mistake("an element holds more than 2 MB of text, which is the limit");
            }
        }
        return text.toString();
    }

    /** Returns an attribute of the opening tag, whatever its prefix; or the empty text. */
    public String attribute(String wanted) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            String whole = reader.getAttributeLocalName(i);
            if (whole.substring(whole.indexOf(':') + 1).equals(wanted)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Returns the depth of the open element, which is 1 for the root. */
    public int depth() {
        return depth;
    }

    /** Returns the element's name without its prefix. */
    public String element() {
        String whole = reader.getLocalName();
        return whole.substring(whole.indexOf(':') + 1);
    }

    public long line() {
        return blankLines + reader.getLocation().getLineNumber();
    }

    public KalmiaException mistake(String problem) {
        return Failures.at(name, line(), problem);
    }

    private KalmiaException refusal(XMLStreamException problem) throws IOException {
        if (problem.getNestedException() instanceof IOException cause) {
            throw cause;
        }
        String message = String.valueOf(problem.getMessage());
        String reason = message.substring(message.indexOf("Message: ") + 1).replace("essage: ", "");
        long line = blankLines
                + (problem.getLocation() == null
                        ? 1
                        : Math.max(problem.getLocation().getLineNumber(), 1));
        return new KalmiaException(
                name + ", line " + line + ": this is not well-formed XML (" + reason + "); export the file again",
                problem);
    }
}
