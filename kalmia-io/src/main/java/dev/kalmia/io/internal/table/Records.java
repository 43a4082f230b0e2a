package dev.kalmia.io.internal.table;

import java.io.Closeable;
import java.io.IOException;

/** A file's records from its first on, before anything is known of headers. */
interface Records extends Closeable {
    /** Fills the cells with the next record; returns false at the end. */
    boolean next(Cells cells) throws IOException;
}
