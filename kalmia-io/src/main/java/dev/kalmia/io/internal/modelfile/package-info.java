/** Reading and writing model files. */
@NullMarked
package dev.kalmia.io.internal.modelfile;

import org.jspecify.annotations.NullMarked;
