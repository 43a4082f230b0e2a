/** The HTML report: rows go in as they come, and one page that needs no network comes out. */
@NullMarked
package dev.kalmia.cli.internal.report;

import org.jspecify.annotations.NullMarked;
