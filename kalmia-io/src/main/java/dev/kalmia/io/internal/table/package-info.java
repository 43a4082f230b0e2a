/** Tables, read row by row from text, workbooks, JSON Lines and GPX. */
@NullMarked
package dev.kalmia.io.internal.table;

import org.jspecify.annotations.NullMarked;
