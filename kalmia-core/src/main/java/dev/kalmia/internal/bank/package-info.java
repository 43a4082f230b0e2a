/** Many series under one model, one in each lane. */
@NullMarked
package dev.kalmia.internal.bank;

import org.jspecify.annotations.NullMarked;
