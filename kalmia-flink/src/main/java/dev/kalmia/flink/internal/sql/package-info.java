/** What the table function makes of its arguments, and how it keeps a key's state. */
@NullMarked
package dev.kalmia.flink.internal.sql;

import org.jspecify.annotations.NullMarked;
