/** Where bytes come from, and how they become UTF-8 text. */
@NullMarked
package dev.kalmia.io.internal.source;

import org.jspecify.annotations.NullMarked;
