/** Long seasons, with an effect for each slot at a cost that does not grow with the period. */
@NullMarked
package dev.kalmia.internal.slots;

import org.jspecify.annotations.NullMarked;
