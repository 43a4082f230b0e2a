/** The settings of a run, and the part that they give each column of a table. */
@NullMarked
package dev.kalmia.io.internal.roles;

import org.jspecify.annotations.NullMarked;
