/** Runs the benchmarks and the peers, and words the results as Markdown. */
@NullMarked
package dev.kalmia.bench.report;

import org.jspecify.annotations.NullMarked;
