/** The language of formulas, and a model's equations as terms. It knows no filter. */
@NullMarked
package dev.kalmia.internal.formula;

import org.jspecify.annotations.NullMarked;
