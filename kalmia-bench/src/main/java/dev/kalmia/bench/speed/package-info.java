/** What is timed: the models, the JMH benchmarks and the Java baselines. */
@NullMarked
package dev.kalmia.bench.speed;

import org.jspecify.annotations.NullMarked;
