/** A job that filters a keyed CSV file. Not API. */
@NullMarked
package dev.kalmia.flink.example;

import org.jspecify.annotations.NullMarked;
