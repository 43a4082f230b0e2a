package dev.kalmia.io.internal.gpx;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Failures;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.StandardCharsets;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The JDK's XML parser, with no DTD, no entity but the standard ones, and bounds on what it holds at once. */
final class Xml {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_EVENT_CHARS = 2 << 20;

    final XMLStreamReader reader;
    private final String name;
    private long charsInEvent;
    private int depth;
    private long blankLines;

    /** Takes text that is already UTF-8, whatever its declaration says. */
    Xml(InputStream text, String name) throws IOException {
        this.name = name;
        PushbackReader chars = new PushbackReader(new InputStreamReader(text, StandardCharsets.UTF_8));
        // Nothing may come before the declaration, but templates often put a line end there.
        int first = chars.read();
        for (; first >= 0 && first <= ' '; first = chars.read()) {
            blankLines += first == '\n' ? 1 : 0;
        }
        chars.unread(first);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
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
    int next() throws IOException {
        if (reader.getEventType() == XMLStreamConstants.END_ELEMENT) {
            depth--;
        }
        int event;
        try {
            charsInEvent = 0;
            event = reader.hasNext() ? reader.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException problem) {
            throw refusal(problem);
        }
        if (event == XMLStreamConstants.DTD) {
            throw mistake("GPX has no DOCTYPE, and Kalmia reads none; delete it, or check that this is a GPX file");
        }
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > MAX_DEPTH) {
            throw mistake("elements are nested more than " + MAX_DEPTH + " deep, which is the limit");
        }
        return event;
    }

    /** Returns the depth of the open element, which is 1 for the root. */
    int depth() {
        return depth;
    }

    /** Returns the element's name without its prefix. */
    String element() {
        String whole = reader.getLocalName();
        return whole.substring(whole.indexOf(':') + 1);
    }

    long line() {
        return blankLines + reader.getLocation().getLineNumber();
    }

    KalmiaException mistake(String problem) {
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
