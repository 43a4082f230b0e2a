/** Seeded simulation of a model's states and observations. */
@NullMarked
package dev.kalmia.simulate;

import org.jspecify.annotations.NullMarked;
