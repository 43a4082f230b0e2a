package dev.kalmia.io.internal.table;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The items of one array in a JSON text; or, with no array named, the text's own values. */
final class JsonItems implements Closeable {
    final JsonParser parser;
    private final JsonOutline.@Nullable Array array;
    private boolean started;
    private boolean ended;

    JsonItems(JsonParser parser, JsonOutline.@Nullable Array array) {
        this.parser = parser;
        this.array = array;
    }

    /** Moves to the first token of the next item, and returns it; or null at the end. */
    @Nullable
    JsonToken next() throws IOException {
        if (array == null) {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.END_ARRAY
                    || (token == JsonToken.START_ARRAY
                            && parser.getParsingContext().getNestingDepth() == 1)) {
                token = parser.nextToken();
            }
            return token;
        }
        if (!started) {
            started = true;
            seek(array.pointer);
        }
        JsonToken token = ended ? null : parser.nextToken();
        if (token == JsonToken.END_ARRAY) {
            ended = true;
            finish();
            return null;
        }
        return token;
    }

    private void seek(String pointer) throws IOException {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token.isStructStart()) {
                String here = parser.getParsingContext().pathAsPointer().toString();
                if (token == JsonToken.START_ARRAY && here.equals(pointer)) {
                    return;
                }
                if (!pointer.startsWith(here + "/")) {
                    parser.skipChildren();
                }
            }
        }
    }

    /** Reads on to the end, so that a document that is cut short, or that a second one follows, is noticed. */
    private void finish() throws IOException {
        while (!parser.getParsingContext().inRoot()) {
            parser.nextToken();
        }
        if (parser.nextToken() != null) {
            throw new JsonParseException(parser, "a second document starts here");
        }
    }

    long line() {
        return parser.currentTokenLocation().getLineNr();
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
