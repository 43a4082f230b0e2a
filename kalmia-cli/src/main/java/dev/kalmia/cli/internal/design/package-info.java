/** The commands that read a model and no data: steady and simulate. */
@NullMarked
package dev.kalmia.cli.internal.design;

import org.jspecify.annotations.NullMarked;
