package dev.kalmia.cli.internal.report;

/** A part of the report. It may be written again, with less detail, if the page came out too large. */
interface Section {
    void write(Page page);
}
