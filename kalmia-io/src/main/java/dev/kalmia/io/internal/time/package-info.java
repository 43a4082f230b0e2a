/** Time columns, their steps and their grids. */
@NullMarked
package dev.kalmia.io.internal.time;

import org.jspecify.annotations.NullMarked;
