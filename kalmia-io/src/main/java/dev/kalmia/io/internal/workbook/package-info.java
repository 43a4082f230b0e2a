/** The cells of .xlsx workbooks, as ECMA-376 part 1 lays them out. */
@NullMarked
package dev.kalmia.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
