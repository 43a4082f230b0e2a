/** Models, priors and series: immutable values that know no algorithm. */
@NullMarked
package dev.kalmia.model;

import org.jspecify.annotations.NullMarked;
