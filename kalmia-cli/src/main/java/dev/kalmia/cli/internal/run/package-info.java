/** Takes rows through the filter and the smoother. */
@NullMarked
package dev.kalmia.cli.internal.run;

import org.jspecify.annotations.NullMarked;
