package dev.kalmia.io.internal.modelfile;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks out series of a table by key, by column or by both. A null part fits any. */
public record SeriesName(@Nullable String key, @Nullable String column) {
    // Written out because a record's own equals and hashCode take tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SeriesName that && Objects.equals(key, that.key) && Objects.equals(column, that.column);
    }

    @Override
    public int hashCode() {
        return Objects.hash(key, column);
    }
}
