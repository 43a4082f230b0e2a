package dev.kalmia.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A format that is text, read from front to back. */
abstract class StreamFormat extends Format {
    final Head head;
    final String name;

    StreamFormat(Head head) {
        super(head.source);
        this.head = head;
        name = head.source.name();
    }

    abstract Records records(InputStream text) throws IOException;

    @Override
    Records read() throws IOException {
        return records(head.all());
    }

    @Override
    Records readAgain() throws IOException {
        return records(head.again());
    }

    @Override
    long estimatedRows() throws IOException {
        return head.estimatedLines();
    }

    @Override
    Optional<String> takeEncodingRemark() {
        return head.takeEncodingRemark();
    }

    @Override
    double progress() {
        return head.progress();
    }

    @Override
    public void close() throws IOException {
        head.close();
    }
}
