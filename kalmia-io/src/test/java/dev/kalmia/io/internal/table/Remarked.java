package dev.kalmia.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kalmia.KalmiaException;
import dev.kalmia.io.internal.source.Source;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** For tests that read a text and look at the remarks on it. */
public abstract class Remarked {
    protected final List<String> remarks = new ArrayList<>();
    protected ReadOptions options = ReadOptions.DEFAULT.withRemarks(remarks::add);

    protected List<String> rows(String text) {
        return rows(text.getBytes(StandardCharsets.UTF_8));
    }

    protected List<String> rows(byte[] bytes) {
        return Tables.rows(Tables.open(bytes, options));
    }

    protected List<String> rowsOfStream(String text) {
        InputStream in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        return Tables.rows(Table.open(Source.live(in, "standard input"), options));
    }

    protected void assertRemark(String... words) {
        assertThat(remarks).anySatisfy(remark -> assertThat(remark).contains(words));
    }

    protected void assertRefused(String text, String... words) {
        assertRefused(text.getBytes(StandardCharsets.UTF_8), words);
    }

    protected void assertRefused(byte[] bytes, String... words) {
        assertThatThrownBy(() -> rows(bytes))
                .isInstanceOf(KalmiaException.class)
                .hasMessageContainingAll(words);
    }
}
