/** The work and the output of runs that read a model and no data. */
@NullMarked
package dev.kalmia.cli.internal.design;

import org.jspecify.annotations.NullMarked;
