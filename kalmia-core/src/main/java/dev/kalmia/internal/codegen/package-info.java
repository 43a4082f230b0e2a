/** Straight-line arithmetic, and its translation to bytecode. It knows nothing of filtering. */
@NullMarked
package dev.kalmia.internal.codegen;

import org.jspecify.annotations.NullMarked;
